// The source as nested lists of tokens. Unlike the syntax tree, this has every comment and line break in its place.
import type { Token } from "../../compiler/syntax/token.js";
import { touches } from "../../compiler/syntax/tree.js";

/** 0 on the same line, 1 on the next, 2 after a blank line. */
export type Gap = 0 | 1 | 2;

export interface Leaf {
  readonly kind: Exclude<Token["type"], "open" | "close">;
  readonly text: string;
  readonly gap: Gap;
}

export interface Group {
  readonly kind: "module" | "declaration" | "main" | "sequence" | "lambda" | "infix" | "signature";
  readonly open: string;
  readonly items: Item[];
  readonly gap: Gap;
}

export type Item = Leaf | Group;

export const isGroup = (item: Item): item is Group => "items" in item;
export const isComment = (item: Item | undefined): boolean => item?.kind === "comment" || item?.kind === "shebang";
export const textOf = (item: Item | undefined): string | undefined => (item && !isGroup(item) ? item.text : undefined);

export function endsOperand(item: Item | undefined): boolean {
  return item !== undefined && item.kind !== "infixOperator" && item.kind !== "separator";
}

function gapBetween(text: string, from: number, to: number): Gap {
  const between = text.slice(from, to);
  return /[\r\n]/.test(between) ? (between.split(/\r\n?|\n/, 3).length > 2 ? 2 : 1) : 0;
}

/** `g.area` may be one name, and `g . area` is not, so what touches stays so. */
function lastOfName(tokens: readonly Token[], index: number): number {
  for (; tokens[index].type === "name"; index += 2) {
    const [dot, name] = [tokens[index + 1], tokens[index + 2]];
    if (dot?.text !== "." || name?.type !== "name" || !touches(tokens[index], dot) || !touches(dot, name)) break;
  }
  return index;
}

function kindOf(open: string, outer: Group): Group["kind"] {
  if (open === "{") return "lambda";
  if (open === "(" && outer.kind !== "infix") return "signature";
  const isIndex =
    open === "[" && outer.kind === "infix" && endsOperand(outer.items.findLast((item) => !isComment(item)));
  return isIndex || open.endsWith("(") ? "infix" : "sequence";
}

/** The comments around a declaration or the main expression belong to the module. */
function intoParts(items: readonly Item[]): Item[] {
  const parts: Item[] = [];
  let part: Item[] = [];
  function end(kind: Group["kind"], length: number): void {
    if (length > 0) parts.push({ kind, open: "", items: part.slice(0, length), gap: part[0].gap });
    for (const comment of part.slice(length)) parts.push(comment);
    part = [];
  }
  for (const item of items) {
    (part.length === 0 && isComment(item) ? parts : part).push(item);
    if (textOf(item) === ";") end("declaration", part.length);
  }
  end("main", part.findLastIndex((item) => !isComment(item)) + 1);
  return parts;
}

/** The tokens must be those of a source that parses. */
export function outline(source: string, tokens: readonly Token[]): Group {
  const module: Group = { kind: "module", open: "", items: [], gap: 0 };
  const path = [module];
  for (let index = 0; index < tokens.length; index++) {
    const { type, text, start } = tokens[index];
    const gap = index === 0 ? 0 : gapBetween(source, tokens[index - 1].end, start);
    const outer = path.at(-1)!;
    if (type === "close") path.pop();
    else if (type === "open") {
      path.push({ kind: kindOf(text, outer), open: text, items: [], gap });
      outer.items.push(path.at(-1)!);
    } else {
      index = lastOfName(tokens, index);
      outer.items.push({ kind: type, text: source.slice(start, tokens[index].end).replace(/\r\n?/g, "\n"), gap });
    }
  }
  return { ...module, items: intoParts(module.items) };
}
