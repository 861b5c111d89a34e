// The pieces that a source is made of. scanner.ts chooses the state and joins the pieces into tokens.
import moo from "moo";
import { limits } from "../text/limits.js";

// Runs are bounded because the regular expression engine can keep a stack entry for each character.
const name = new RegExp(String.raw`\p{L}[\p{L}\p{M}0-9_]{0,${limits.nameLength}}`, "u");

export const isName = (text: string): boolean => name.exec(text)?.[0] === text;

/** What postfix and infix share. */
const common: moo.Rules = {
  space: { match: /[\s\u0085]+/u, lineBreaks: true },
  number: /_?[0-9]+/u,
  name,
  quoted: new RegExp(`\\$${name.source}`, "u"),
  commentStart: "(*",
  stringStart: '"',
};

const invalid: moo.Rule = { match: /[^]/u, lineBreaks: true };

const postfix: moo.Rules = {
  reference: /\((?:[A-Za-z0-9+/]+={0,2})?\)/u,
  open: ["[", "_[", "{", "$("],
  close: ["]", "}"],
  separator: ["==", "=", ";"],
  operator: [..."-`~:#'\\!.+*|&%/<>?@^"],
};

const INFIX_OPERATORS = "|| && == != & | ^ < <= >= > .. ..! << >> + - * // % %% ** ! ~".split(" ");
const infix: moo.Rules = {
  open: ["[", "_[", "("],
  close: ["]", ")"],
  infixOperator: INFIX_OPERATORS,
  separator: [",", "."],
};

export const KEYWORDS = "def var if else switch match while for in break continue return fn".split(" ");
const strictNumber = /_?(?:0[xX][0-9A-Fa-f]+|[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?)/u;

const block: moo.Rules = {
  number: strictNumber,
  name: { match: name, type: moo.keywords({ keyword: KEYWORDS }) },
  // What JavaScript has is one token, so that the error can name it. `a--b` is a subtraction.
  foreign: /===|!==|\+\+|--(?![\p{L}\d(])|\/\*|\?\.|\.\.\./u,
  assign: ":= += -= *= /= //= %= %%= **= &= |= ^= <<= >>=".split(" "),
  open: ["[", "(", "{", "$["],
  close: ["]", ")", "}"],
  infixOperator: [...INFIX_OPERATORS, "/", "??", "=~", "!~", "<=>", "<-"],
  separator: [",", ".", "::", ":", ";", "=>", "?", "_"],
};

const states = {
  postfix: { ...common, ...postfix, invalid },
  infix: { ...common, ...infix, invalid },
  strictPostfix: {
    ...common,
    number: /_?[0-9]+(?:\.[0-9]+(?:[eE][+-]?[0-9]+)?)?/u,
    ...postfix,
    open: ["[", "_[", "{", "$(", "${"],
    signature: /\((?!\*)/u,
    invalid,
  },
  signature: { ...common, open: "(", close: ")", separator: ["--", ":", ",", "<", ">", "?", "."], invalid },
  strictInfix: {
    ...common,
    number: strictNumber,
    ...infix,
    infixOperator: [...INFIX_OPERATORS, "/"],
    invalid,
  },
  block: { ...common, ...block, invalid },
  string: {
    end: '"',
    characters: { match: /[^"\\]{1,4096}/u, lineBreaks: true },
    escape: { match: /\\(?:u\{[0-9A-Fa-f]+\}|[^]?)/u, lineBreaks: true },
  },
  comment: {
    start: "(*",
    end: "*)",
    characters: { match: /[^(*]{1,4096}|[(*]/u, lineBreaks: true },
  },
} satisfies Record<string, moo.Rules>;

export type LexerState = keyof typeof states;

const lexer = moo.states(states);

export function createLexer(text: string): moo.Lexer {
  return (lexer as moo.Lexer & { clone(): moo.Lexer }).clone().reset(text);
}
