import { malformed } from "./document.js";

// Runs are bounded because the regular expression engine can keep a stack entry for each character.
const NAME = String.raw`\p{L}[\p{L}\p{M}\w]{0,100000}`;
const TOKEN = new RegExp(String.raw`_?\d|_?\[|\$\d+|${NAME}|\(=|\((?:${NAME} )?\w{1,128}\)|==|[^]`, "uy");

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** The tokens of a stored value. The last is the empty string. */
export class ValueTokens {
  #position = 0;

  constructor(private readonly text: string) {}

  fail(cause: string): never {
    return malformed(`${cause}, at character ${this.#position}`);
  }

  /** Whether a line break is still to come, which makes the next line a definition. */
  get hasMoreLines(): boolean {
    return this.text.includes("\n", this.#position);
  }

  next(): string {
    const { text } = this;
    const start = text[this.#position] === " " ? this.#position + 1 : this.#position;
    TOKEN.lastIndex = start;
    if (!TOKEN.test(text)) return "";
    let end = TOKEN.lastIndex;
    if (isDigit(text.charCodeAt(end - 1))) while (isDigit(text.charCodeAt(end))) end++;
    if (text[start] === '"') {
      while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
      end++;
    }
    return text.slice(start, (this.#position = end));
  }
}
