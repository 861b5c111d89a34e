import leven from "leven";

/** Longer names are not typed by hand, and comparing them is quadratic. */
const LONGEST = 64;

function isSwapOf(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return a === b.slice(0, at) + b[at + 1] + b[at] + b.slice(at + 2);
}

/** Short words are all close to one another, so the shorter they are, the less may differ. */
function distance(typed: string, name: string): number | undefined {
  if (typed.length < 3 || typed.length > LONGEST || Math.abs(typed.length - name.length) > 2) return undefined;
  if (typed === name || isSwapOf(typed, name)) return 0;
  const allowed = typed.length >= 8 ? 2 : typed.length > 3 || name.length > 3 ? 1 : 0;
  const edits = leven(typed, name, { maxDistance: allowed + 1 });
  return edits <= allowed ? edits : undefined;
}

/** The name that `typed` is most likely a misspelling of; the first, of several as close. */
export function nearMiss(typed: string, names: Iterable<string>): string | undefined {
  const lowerCase = typed.toLowerCase();
  let best: string | undefined;
  let least = Infinity;
  for (const name of names) {
    const edits = distance(lowerCase, name.toLowerCase()) ?? Infinity;
    if (edits < least) [best, least] = [name, edits];
  }
  return best;
}
