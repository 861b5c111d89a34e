import { StoreError } from "../error.js";
import { malformed } from "./document.js";

/** Reading takes memory for each token: about 700 MB for this many. */
const MAX_TOKENS = 8_000_000;

const NAME = String.raw`\p{L}[\p{L}\p{M}\w]*`;
const TOKEN = new RegExp(
  String.raw`_?\d|_?\[|\$\d+|${NAME}|\(=|\([#!][\w.+-]{0,64}\)|\((?:${NAME} )?\w{1,128}\)|==|[^]`,
  "uy",
);

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** The tokens of a stored value. The last is the empty string. */
export class ValueTokens {
  #position = 0;
  #count = 0;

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
    if (++this.#count > MAX_TOKENS)
      throw new StoreError(`the value is over the limit of ${MAX_TOKENS.toLocaleString("en-US")} atoms and separators`);
    let end = TOKEN.lastIndex;
    if (isDigit(text.charCodeAt(end - 1))) while (isDigit(text.charCodeAt(end))) end++;
    if (text[start] === '"') {
      while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
      end++;
    }
    return text.slice(start, (this.#position = end));
  }
}

/** Refuses now a text that could not be read back. */
export function checkTokenCount(text: string): void {
  if (text.length > MAX_TOKENS) for (const tokens = new ValueTokens(text); tokens.next() !== "";);
}
