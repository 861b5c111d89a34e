// What is around a place in a text. It goes by tokens, and mends a text that does not parse.
import { localsIn, type Local } from "../../compiler/syntax/occurrences.js";
import { tokenize } from "../../compiler/syntax/parse.js";
import type { Token } from "../../compiler/syntax/token.js";
import type { Span } from "../../compiler/text/source.js";
import { mend, type Mended } from "./mend.js";

export interface Cursor {
  /** The token at the place; a name that ends there counts. */
  readonly token?: Token;
  /** The tokens before it, less comments. */
  readonly before: readonly Token[];
  /** For the name at the place, or one that might be typed there. Absent if the text is past mending. */
  readonly mended?: Mended;
  readonly locals: ReadonlyMap<string, Local>;
}

export const nameOf = (token: Token): string => token.text.normalize("NFC");

/** All that can be told without a tree. */
function parametersAfter(tokens: readonly Token[]): Local[] {
  const brackets: { parameters: Token[]; isInHead: boolean }[] = [];
  for (const token of tokens) {
    const innermost = brackets.at(-1);
    if (innermost?.isInHead && token.type === "name") innermost.parameters.push(token);
    else if (innermost) innermost.isInHead = false;
    if (token.type === "open") brackets.push({ parameters: [], isInHead: token.text === "{" && !token.inBlock });
    else if (token.type === "close") brackets.pop();
  }
  return brackets.flatMap(({ parameters }) =>
    parameters.map((token): Local => ({ name: nameOf(token), kind: "parameter", start: token.start, end: token.end })),
  );
}

function cursorOn(whole: Span, tokens: readonly Token[], token: Token | undefined, offset: number): Cursor {
  const before = tokens.filter(({ type, end }) => type !== "comment" && end <= (token?.start ?? offset));
  const isName = token?.type === "name";
  const mended = isName ? mend(whole, token.end) : token ? undefined : mend(whole, offset, true);
  const locals = mended ? localsIn(mended.occurrence.sight) : parametersAfter(isName ? [...before, token] : before);
  return { token, before, mended, locals: new Map(locals.map((local) => [local.name, local])) };
}

export function cursorAt(whole: Span, offset: number): Cursor {
  const tokens = tokenize(whole.source.text);
  const under = tokens.find(({ start, end }) => start <= offset && offset < end);
  const ending = tokens.find(({ type, end }) => end === offset && (type === "name" || type === "quoted"));
  const token = ending && (!under || under.type === "close" || under.type === "separator") ? ending : under;
  return cursorOn(whole, tokens, token, offset);
}

/** For completion, where the token is the word being typed. Nothing inside a string, a comment or a `$name`. */
export function typingAt(whole: Span, offset: number): Cursor | undefined {
  const tokens = tokenize(whole.source.text);
  const last = tokens.findLast(({ start }) => start < offset);
  const isInside = last !== undefined && (offset < last.end || last.fault?.details.incomplete === true);
  if (last?.type === "name" && offset <= last.end) return cursorOn(whole, tokens, last, offset);
  if (isInside || (last?.type === "quoted" && last.end === offset)) return undefined;
  // A keyword may be the start of a longer name.
  return cursorOn(whole, tokens, undefined, offset);
}

/** Whether what is written at the place is a block's own. */
export function isInBlock({ token, before }: Cursor): boolean {
  if (token) return token.inBlock === true;
  const open: Token[] = [];
  for (const each of before)
    if (each.type === "open") open.push(each);
    else if (each.type === "close") open.pop();
  const innermost = open.at(-1);
  return innermost?.text === "${" || (innermost?.inBlock === true && innermost.text !== "$[");
}
