/** The start of a text that comes in pieces, of which there may be more than could ever be read. */
export function startOf(pieces: Iterable<string>, most: number): { text: string; isCut: boolean } {
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length > most) return { text: `${text.slice(0, most).replace(/\p{Cs}$/u, "")}…`, isCut: true };
  }
  return { text, isCut: false };
}
