import type { Details } from "../text/diagnostics.js";
import type { Range } from "./tree.js";

export type TokenType =
  | "number"
  | "string"
  | "name"
  | "quoted"
  | "operator"
  | "infixOperator"
  | "reference"
  | "open"
  | "close"
  | "separator"
  | "keyword"
  | "assign"
  /** These two have no text. The grammar says what they are for. */
  | "lineEnd"
  | "leading"
  | "comment"
  | "shebang"
  | "invalid";

export interface Token extends Range {
  readonly type: TokenType;
  readonly text: string;
  /** A string's characters, with the escapes read. */
  readonly value?: string;
  /** Whether a string is a text, as in a strict module. */
  readonly isOperand?: boolean;
  /** Whether it is read as a block's own, and not as postfix or as `$( … )`. */
  readonly inBlock?: boolean;
  /** What is wrong with an invalid token, if it is more than one stray character. */
  readonly fault?: Fault;
}

/** A syntax error, before it is placed in a source. */
export class Fault {
  constructor(
    readonly range: Range,
    readonly message: string,
    readonly details: Details = {},
  ) {}
}

/** Whether the token is the last of an atom or of an infix operand. */
export function endsOperand(token: Token | undefined): boolean {
  return token !== undefined && ["number", "name", "quoted", "string", "reference", "close"].includes(token.type);
}
