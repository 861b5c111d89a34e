import type moo from "moo";
import { quote } from "../text/diagnostics.js";
import { limits, refusal } from "../text/limits.js";
import type { Span } from "../text/source.js";
import { createLexer, type LexerState } from "./lexer.js";
import { endsOperand, Fault, type Token, type TokenType } from "./token.js";

export interface Bracket {
  readonly token: Token;
  /** Whether what it holds is infix. */
  readonly infix: boolean;
  /** Whether it holds a signature, or the fields of a type. */
  readonly signature?: boolean;
  /** Whether what it holds is a block's infix. */
  readonly block?: boolean;
  readonly outer?: Bracket;
  readonly depth: number;
}

const escapes = new Map(Object.entries({ '\\"': '"', "\\\\": "\\", "\\n": "\n", "\\r": "\r", "\\t": "\t" }));

const STATES = [
  ["postfix", "infix"],
  ["strictPostfix", "strictInfix"],
] as const;

export function closerOf({ token }: Bracket): string {
  return token.text.endsWith("[") ? "]" : token.text.endsWith("{") ? "}" : ")";
}

/** Reads tokens one at a time. It never throws: what it cannot read is an invalid token. */
export class Scanner {
  /** The innermost bracket that is open after the last token. */
  bracket?: Bracket;
  private readonly lexer: moo.Lexer;
  private readonly text: string;
  private readonly origin: number;
  private readonly isStrict: boolean;
  private shebang?: Token;
  private previous?: Token;
  private count = 0;

  constructor({ source, start, end }: Span) {
    const [, mark, line] = (start === 0 && /^(\uFEFF?)(#!\/[^\r\n]*)/.exec(source.text)) || [];
    if (line) this.shebang = { type: "shebang", text: line, start: mark.length, end: mark.length + line.length };
    this.text = source.text;
    this.isStrict = source.isStrict === true;
    this.origin = this.shebang?.end ?? start;
    this.lexer = createLexer(source.text.slice(this.origin, end));
  }

  next(): Token | undefined {
    const { shebang } = this;
    this.shebang = undefined;
    if (shebang) return shebang;

    const state = this.bracket?.signature
      ? "signature"
      : this.bracket?.block
        ? "block"
        : STATES[Number(this.isStrict)][Number(this.bracket?.infix === true)];
    let piece = this.read(state);
    if (piece?.type === "space") piece = this.read(state);
    if (!piece) return undefined;

    const start = this.origin + piece.offset;
    if (++this.count === limits.tokens + 1) {
      const token = tokenOf(piece, start);
      return { ...token, type: "invalid", fault: new Fault(token, refusal("tokens")) };
    }
    if (piece.type === "commentStart") return this.comment(start);
    const read = piece.type === "stringStart" ? this.string(start) : tokenOf(piece, start);
    const token = state === "block" ? this.ofBlock(read) : read;
    this.followBrackets(token);
    return (this.previous = token);
  }

  private read(state: LexerState): moo.Token | undefined {
    this.lexer.setState(state);
    return this.lexer.next();
  }

  private ofBlock(token: Token): Token {
    const isCramped = token.text === "<-" && !/^\s<-\s$/.test(this.text.slice(token.start - 1, token.end + 1));
    return { ...token, inBlock: true, ...(isCramped && { type: "invalid" }) };
  }

  private followBrackets(token: Token): void {
    const outer = this.bracket;
    if (token.type === "open") {
      const isIndex = token.text === "[" && outer?.infix === true && endsOperand(this.previous);
      const signature = token.text === "(" && !outer?.infix;
      const block = token.text === "${" || (token.inBlock && token.text !== "$[");
      this.bracket = {
        token,
        block,
        infix: block || (!signature && !token.inBlock && (isIndex || token.text.endsWith("("))),
        signature,
        outer,
        depth: (outer?.depth ?? 0) + 1,
      };
    } else if (outer && token.text === closerOf(outer)) {
      this.bracket = outer.outer;
    }
  }

  private comment(start: number): Token {
    let end = start + 2;
    for (let depth = 1; depth > 0;) {
      const piece = this.read("comment");
      if (!piece) return this.unclosed(start, end, "comment", "(*", "*)");
      if (piece.type !== "characters") depth += piece.type === "start" ? 1 : -1;
      end += piece.text.length;
    }
    return { type: "comment", text: this.text.slice(start, end), start, end };
  }

  private string(start: number): Token {
    let [value, end] = ["", start + 1];
    let fault: Fault | undefined;
    for (let piece = this.read("string"); piece?.type !== "end"; piece = this.read("string")) {
      if (!piece) return this.unclosed(start, end, "string", '"', '"');
      const splitsLineBreak = piece.text[0] === "\n" && this.text[end - 1] === "\r";
      const characters = piece.type === "escape" ? unescape(piece.text, end) : literally(piece.text, end);
      if (characters instanceof Fault) fault ??= characters;
      else value += splitsLineBreak ? characters.slice(1) : characters;
      end += piece.text.length;
    }
    const text = this.text.slice(start, ++end);
    return fault
      ? { type: "invalid", text, start, end, fault }
      : { type: "string", text, start, end, value, ...(this.isStrict && { isOperand: true }) };
  }

  private unclosed(start: number, end: number, what: string, opener: string, closer: string): Token {
    const fault = new Fault({ start, end: start + opener.length }, `this ${what} is never closed`, {
      hint: `end it with ${quote(closer)}${what === "comment" ? "; comments nest, so each `(*` needs its own" : ""}`,
      incomplete: true,
    });
    return { type: "invalid", text: this.text.slice(start, end), start, end, fault };
  }
}

function tokenOf({ type, text }: moo.Token, start: number): Token {
  const own = (type === "signature" ? "open" : type === "foreign" ? "invalid" : type) as TokenType;
  const token = { type: own, text, start, end: start + text.length };
  const isTooLong = text.length > limits.nameLength && (type === "name" || type === "quoted");
  return isTooLong ? { ...token, type: "invalid", fault: new Fault(token, refusal("nameLength")) } : token;
}

function literally(text: string, start: number): string | Fault {
  if (text.isWellFormed()) return text.replace(/\r\n?/g, "\n");
  const at = start + text.search(/\p{Cs}/u);
  return new Fault({ start: at, end: at + 1 }, "this is half of a surrogate pair, not a character");
}

function unescape(text: string, start: number): string | Fault {
  const range = { start, end: start + text.length };
  if (!text.startsWith("\\u{")) {
    const hint = 'the escapes are \\" \\\\ \\n \\r \\t and \\u{1F600}; write \\\\ for a backslash';
    return escapes.get(text) ?? new Fault(range, `${quote(text.trimEnd())} is not an escape`, { hint });
  }
  const code = parseInt(text.slice(3, -1), 16);
  if (code > 0x10ffff) return new Fault(range, `${quote(text)} is past the last code point, \\u{10FFFF}`);
  if (code >= 0xd800 && code <= 0xdfff) return new Fault(range, `${quote(text)} is a surrogate, not a character`);
  return String.fromCodePoint(code);
}
