/** Prints contenders' times, each as a multiple of the first's. One with no time is not installed. */
export function printTable(title, unit, times) {
  const [[, ours]] = times;
  console.log(title.padEnd(30) + unit.padStart(12) + "ours / theirs".padStart(16));
  for (const [name, time] of times) {
    const figures = time && time.toFixed(2).padStart(12) + (ours / time).toFixed(4).padStart(16);
    console.log(name.padEnd(30) + (figures ?? "  skipped: it is not installed"));
  }
  console.log();
}
