import type { Source } from "../text/source.js";
import type { CommentNode, Declaration, ModuleNode } from "../syntax/tree.js";

function dedent(text: string): string {
  const [first, ...rest] = text.split(/\r\n?|\n/).map((line) => line.trimEnd());
  const margin = rest.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return [first, ...rest.map((line) => line.slice(margin))].join("\n").trim().toWellFormed();
}

/** The comments that stand directly above each declaration, or before it on its line. */
export function documentationOf(
  { declarations, comments, start }: ModuleNode,
  source: Source,
): Map<Declaration, string> {
  const lineBreaks = (from: number, to: number): number => source.text.slice(from, to).split(/\r\n?|\n/).length - 1;
  const documentation = new Map<Declaration, string>();
  let next = 0;
  let previousEnd = start;
  for (const declaration of declarations) {
    const between: CommentNode[] = [];
    for (; next < comments.length && comments[next].start < declaration.start; next++) {
      if (comments[next].start >= previousEnd) between.push(comments[next]);
    }
    let [first, below] = [between.length, declaration.start];
    while (first > 0 && lineBreaks(between[first - 1].end, below) <= 1) below = between[--first].start;
    // A comment at the end of a line belongs to what is before it.
    const trails =
      previousEnd > start && lineBreaks(previousEnd, below) === 0 && lineBreaks(below, declaration.start) > 0;
    const above = between.slice(trails ? first + 1 : first);
    if (above.length > 0) documentation.set(declaration, above.map(({ text }) => dedent(text)).join("\n"));
    previousEnd = declaration.end;
  }
  return documentation;
}
