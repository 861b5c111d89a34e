// The source as nested lists of tokens. Unlike the syntax tree, this has every comment and line break in its place.
import type { Bodies } from "../../compiler/syntax/bodies.js";
import type { Token } from "../../compiler/syntax/token.js";
import { touches } from "../../compiler/syntax/tree.js";

/** 0 on the same line, 1 on the next, 2 after a blank line. */
export type Gap = 0 | 1 | 2;

export interface Leaf {
  /** A "dot" is a block's `.` or `::`. */
  readonly kind: Exclude<Token["type"], "open" | "close"> | "dot";
  readonly text: string;
  readonly gap: Gap;
}

/** A "collection" is a list, a map or a record. "operands" are in parentheses, or are an index. */
type BlockKind = "body" | "statement" | "collection" | "operands";

export interface Group {
  readonly kind: "module" | "declaration" | "main" | "sequence" | "lambda" | "infix" | "signature" | BlockKind;
  readonly open: string;
  readonly items: Item[];
  readonly gap: Gap;
}

export type Item = Leaf | Group;

export const isGroup = (item: Item): item is Group => "items" in item;
export const isComment = (item: Item | undefined): boolean => item?.kind === "comment" || item?.kind === "shebang";
export const textOf = (item: Item | undefined): string | undefined => (item && !isGroup(item) ? item.text : undefined);

export function endsOperand(item: Item | undefined): boolean {
  return item !== undefined && !["infixOperator", "separator", "keyword", "assign", "dot"].includes(item.kind);
}

const lastIn = ({ items }: Group, before = items.length): number => {
  while (isComment(items[--before]));
  return before;
};

function gapBetween(text: string, from: number, to: number): Gap {
  const between = text.slice(from, to);
  return /[\r\n]/.test(between) ? (between.split(/\r\n?|\n/, 3).length > 2 ? 2 : 1) : 0;
}

/** `g.area` may be one name, and `g . area` is not, so what touches stays so. */
function lastOfName(tokens: readonly Token[], index: number): number {
  for (; tokens[index].type === "name" && !tokens[index].inBlock; index += 2) {
    const [dot, name] = [tokens[index + 1], tokens[index + 2]];
    if (dot?.text !== "." || name?.type !== "name" || !touches(tokens[index], dot) || !touches(dot, name)) break;
  }
  return index;
}

function kindInBlock({ text, start }: Token, outer: Group, { braces }: Bodies): Group["kind"] {
  const last = lastIn(outer);
  if (text === "$[") return "sequence";
  if (text !== "{") return text === "(" || endsOperand(outer.items[last]) ? "operands" : "collection";
  const earlier = outer.items[lastIn(outer, last)];
  return braces.has(start) || (earlier?.kind === "keyword" && earlier.text === "switch") ? "body" : "collection";
}

/** A keyword that names a field or a verb is laid out as a name, as `_` is. */
function leafKind({ type, text, inBlock }: Token, outer: Group): Leaf["kind"] {
  if (inBlock && (text === "." || text === "::")) return "dot";
  const previous = type === "keyword" ? outer.items[lastIn(outer)] : undefined;
  const isName = (inBlock && text === "_") || previous?.kind === "dot" || textOf(previous) === "<-";
  return isName ? "name" : (type as Leaf["kind"]);
}

function kindOf(open: string, outer: Group): Group["kind"] {
  if (open === "${") return "body";
  if (open === "{") return "lambda";
  if (open === "(" && outer.kind !== "infix") return "signature";
  const isIndex = open === "[" && outer.kind === "infix" && endsOperand(outer.items[lastIn(outer)]);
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
export function outline(source: string, tokens: readonly Token[], bodies: Bodies): Group {
  const module: Group = { kind: "module", open: "", items: [], gap: 0 };
  const path = [module];
  function enter(kind: Group["kind"], open: string, gap: Gap): void {
    path.push({ kind, open, items: [], gap });
    path.at(-2)!.items.push(path.at(-1)!);
  }
  /** The comments after a statement belong to its body. */
  function endStatement(): void {
    if (path.at(-1)!.kind !== "statement") return;
    const statement = path.pop()!;
    for (const comment of statement.items.splice(lastIn(statement) + 1)) path.at(-1)!.items.push(comment);
  }

  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const { type, text, start } = token;
    const gap = index === 0 ? 0 : gapBetween(source, tokens[index - 1].end, start);
    if (type === "close" || bodies.starts.has(start)) endStatement();
    if (bodies.starts.has(start)) enter("statement", "", gap);
    const outer = path.at(-1)!;
    if (type === "close") path.pop();
    else if (type === "open") enter(token.inBlock ? kindInBlock(token, outer, bodies) : kindOf(text, outer), text, gap);
    else {
      index = lastOfName(tokens, index);
      const whole = source.slice(start, tokens[index].end).replace(/\r\n?/g, "\n");
      outer.items.push({ kind: leafKind(token, outer), text: whole, gap });
    }
  }
  return { ...module, items: intoParts(module.items) };
}
