// A module's stored text: its tokens in one layout, which unlike the formatter's may never change.
import { quoteText } from "../../../../runtime/print.js";
import { bodiesIn } from "../../../compiler/syntax/bodies.js";
import { tokenize } from "../../../compiler/syntax/parse.js";
import type { Token } from "../../../compiler/syntax/token.js";
import { touches, type ModuleNode } from "../../../compiler/syntax/tree.js";

function spellingOf({ type, text, value }: Token): string {
  if (type === "string") return quoteText(value!);
  return type === "name" || type === "quoted" ? text.normalize() : text;
}

/** Spaces around the dot would change what `g.area` means. */
function isQualifyingDot(tokens: readonly Token[], index: number): boolean {
  const [prefix, dot, name] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  return (
    dot.text === "." && prefix?.type === "name" && name?.type === "name" && touches(prefix, dot) && touches(dot, name)
  );
}

function touchesPrevious(tokens: readonly Token[], index: number): boolean {
  const { type, text } = tokens[index];
  if (tokens[index - 1].type === "open" || type === "close" || text === ";" || text === ",") return true;
  return isQualifyingDot(tokens, index) || isQualifyingDot(tokens, index - 1);
}

/** A block's line ends are not kept, so there is one `;` between statements, however they were parted. */
function storedTokens(source: string, tree: ModuleNode): Token[] {
  const { starts } = bodiesIn(tree);
  return tokenize(source).flatMap((token): Token[] => {
    if (token.type === "comment" || token.type === "shebang" || (token.inBlock && token.text === ";")) return [];
    return starts.get(token.start) ? [{ type: "separator", text: ";", start: -1, end: -1 }, token] : [token];
  });
}

/** `pins` gives the reference to put for the specifier that starts at each offset. */
export function moduleText(source: string, tree: ModuleNode, pins: ReadonlyMap<number, string>): string {
  const tokens = storedTokens(source, tree);
  const lineEnds = new Set(tree.declarations.map(({ end }) => end));

  const gapBefore = (index: number): string =>
    index === 0 ? "" : lineEnds.has(tokens[index - 1].end) ? "\n" : touchesPrevious(tokens, index) ? "" : " ";
  return tokens.map((token, index) => gapBefore(index) + (pins.get(token.start) ?? spellingOf(token))).join("");
}
