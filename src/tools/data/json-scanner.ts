// JSON's tokens. JSON.parse would round long integers, move keys that look like numbers, and hide a repeated key.
import { LimitError, MAX_HELD } from "../../../runtime/limits.js";
import { readDecimal } from "../../../runtime/strict/strings.js";
import { stepTo } from "../../../runtime/typed/shape.js";
import { Fraction } from "../../../runtime/values.js";
import { quote } from "../../compiler/text/diagnostics.js";
import type { Source } from "../../compiler/text/source.js";
import { refuseAt, refuseCount } from "./refusal.js";

const codesOf = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));

export const [QUOTE, COMMA, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = codesOf('",:[]{}');
const [TAB, LF, CR, SPACE, MINUS, POINT, ZERO, BACKSLASH] = codesOf("\t\n\r -.0\\");

/** A mark, a string's opening quote, or a run of anything else. */
const TOKEN = /[[\]{},:"]|[^[\]{},:" \t\r\n]*/y;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
/** So many digits, and ten to that power, are exact as floats, so their quotient is rounded rightly. */
const EXACT_DIGITS = 15;

const endsWord = (code: number): boolean =>
  code === COMMA || code === CLOSE_OBJECT || code === CLOSE_ARRAY || code === LF;

export class JsonScanner {
  text: string;
  index = 0;
  /** Where the latest token starts. */
  start = 0;
  /** The indices and keys that lead here. */
  readonly path: (string | number)[] = [];

  constructor(
    public source: Source,
    /** Whether a line end ends a value, as in JSON Lines. */
    readonly isByLine = false,
    private readonly root = "input",
  ) {
    this.text = source.text;
  }

  /** Goes on to another text, with the readers that were made for this one. */
  restart(source: Source): void {
    [this.source, this.text, this.index, this.start, this.path.length] = [source, source.text, 0, 0, 0];
  }

  /** The first character of the next token, which is NaN at the end. */
  peek(): number {
    const { text } = this;
    let { index } = this;
    let code = text.charCodeAt(index);
    while (code <= SPACE && (code === SPACE || code === TAB || ((code === LF || code === CR) && !this.isByLine)))
      code = text.charCodeAt(++index);
    this.index = this.start = index;
    return code;
  }

  take(mark: number): boolean {
    return this.peek() === mark && ++this.index > 0;
  }

  /** After an item: whether another follows. */
  goesOn(closer: number): boolean {
    const code = this.peek();
    if (code !== COMMA && code !== closer) this.expected(`\`,\` or \`${String.fromCharCode(closer)}\``);
    this.index++;
    return code === COMMA;
  }

  /** Leaves `start` at the key. */
  key(): string {
    if (this.peek() !== QUOTE) this.expected("a key in double quotes");
    const [{ start }, name] = [this, this.string()];
    if (!this.take(COLON)) this.expected("`:`");
    this.start = start;
    return name;
  }

  string(): string {
    const { text, start } = this;
    let index = start + 1;
    let hasEscape = false;
    for (let code; (code = text.charCodeAt(index)) !== QUOTE; index++) {
      if (!(code >= SPACE)) this.fail("this string is not closed on its line, or holds a control character");
      if (code !== BACKSLASH) continue;
      hasEscape = true;
      index++;
    }
    this.index = index + 1;
    if (!hasEscape) return text.slice(start + 1, index);
    try {
      return JSON.parse(text.slice(start, this.index));
    } catch {
      return this.fail("this string has an escape that JSON does not allow");
    }
  }

  /** The next value, if it is no string, array or object. */
  word(): number | bigint | boolean | null {
    const { text, start } = this;
    const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
    let index = first;
    let size = 0;
    let scale = 0;
    for (let code = text.charCodeAt(index); ; code = text.charCodeAt(++index)) {
      if (code >= ZERO && code <= ZERO + 9) {
        size = size * 10 + (code - ZERO);
        scale *= 10;
      } else if (code === POINT && scale === 0 && index > first) scale = 1;
      else break;
    }
    const hasLeadingZero = text.charCodeAt(first) === ZERO && index > first + 1 && text.charCodeAt(first + 1) !== POINT;
    if (
      index === first ||
      index - first > EXACT_DIGITS ||
      scale === 1 ||
      hasLeadingZero ||
      !endsWord(text.charCodeAt(index))
    )
      return this.#anyWord();
    this.index = index;
    if (scale > 0) size /= scale;
    return first > start ? 0 - size : size;
  }

  #anyWord(): number | bigint | boolean | null {
    const { text, start } = this;
    const word = text.startsWith("true", start) ? "true" : text.startsWith("false", start) ? "false" : "null";
    const token = text.startsWith(word, start) && endsWord(text.charCodeAt(start + word.length)) ? word : this.#token();
    this.index += token.length;
    if (token === word) return token === "null" ? null : token === "true";
    if (!NUMBER.test(token)) this.expected("a JSON value");
    try {
      const number = readDecimal(token) ?? this.refuse(`${quote(token)} is too large for a fraction`);
      return number instanceof Fraction ? number.value : number;
    } catch (error) {
      if (error instanceof LimitError) this.refuse(error.message);
      throw error;
    }
  }

  /** Checks the next value, and builds nothing. */
  skip(): void {
    const [closers, counts]: number[][] = [[], []];
    for (;;) {
      const code = this.peek();
      // Each closing bracket comes two after its opening one.
      if (code === QUOTE) this.string();
      else if (code !== OPEN_ARRAY && code !== OPEN_OBJECT) this.word();
      else if ((this.index++, !this.take(code + 2))) {
        if (closers.push(code + 2) > MAX_HELD) refuseCount(this.source, "levels");
        counts.push(1);
        if (code === OPEN_OBJECT) this.key();
        continue;
      }
      while (closers.length > 0 && !this.goesOn(closers.at(-1)!)) counts.length = --closers.length;
      if (closers.length === 0) return;
      if (++counts[counts.length - 1] > MAX_HELD) refuseCount(this.source, "items in one array or object");
      if (closers.at(-1) === CLOSE_OBJECT) this.key();
    }
  }

  /** The one value that the text holds. */
  whole<Value>(read: () => Value): Value {
    // A text that may be over a limit is measured first, so that its refusal needs no memory.
    if (this.text.length > 2 * MAX_HELD) this.skip();
    this.index = 0;
    const value = read();
    if (Number.isNaN(this.peek())) return value;
    const isValue = this.peek() === OPEN_OBJECT || this.peek() === OPEN_ARRAY;
    return this.expected("the end of the input", isValue ? "for a value on each line, give `--from jsonl`" : undefined);
  }

  /** The value on each line that has one. */
  eachLine<Value>(read: () => Value): Value[] {
    const values: Value[] = [];
    for (let code; !Number.isNaN((code = this.peek())); this.index++) {
      if (code === LF || code === CR) continue;
      this.path[0] = values.length;
      values.push(read());
      code = this.peek();
      if (code !== LF && code !== CR && !Number.isNaN(code)) this.expected("the end of the line");
    }
    return values;
  }

  #token(): string {
    TOKEN.lastIndex = this.start;
    return TOKEN.exec(this.text)![0];
  }

  expected(what: string, advice?: string): never {
    const token = this.#token();
    const found = token ? `found ${quote(token)}` : this.start < this.text.length ? "the line ends" : "the input ends";
    const hint = /[“”‘’']/.test(token)
      ? 'JSON takes straight double quotes: "text"'
      : /[−–—]/.test(token)
        ? "that is a typographic minus or dash; write the ASCII `-`"
        : /\s/.test(token)
          ? "there is a no-break or other unusual space here, which JSON does not allow"
          : advice;
    this.index = this.start + token.length;
    return this.fail(`expected ${what}, but ${found}`, hint);
  }

  /** For what is good JSON, but has no exact meaning here. */
  refuse(cause: string, hint?: string): never {
    const steps = this.path.map(stepTo);
    if (steps.length > 40) steps.splice(20, steps.length - 40, "…");
    return this.fail(`${this.root}${steps.join("")}: ${cause}`, hint);
  }

  fail(message: string, hint?: string): never {
    return refuseAt(this.source, this.start, Math.max(this.index, this.start + 1), message, hint);
  }
}
