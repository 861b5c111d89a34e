// nearley, adapted to long and deep input.
import nearley from "nearley";
import rules from "../../../generated/grammar.js";
import type { Token, TokenType } from "./token.js";
import type { Atom, Declaration, TypedMain } from "./tree.js";

/** The inner parts of nearley 2.20 that are used here. */
interface Chart {
  readonly current: number;
  readonly table: (Column | undefined)[];
}

interface Column {
  readonly states: { readonly isComplete: boolean; left?: unknown }[];
  readonly scannable: { readonly rule: { readonly symbols: { readonly type?: string }[] }; readonly dot: number }[];
}

/** Whether the parser could take a token of a type next. */
export type Expects = (type: TokenType) => boolean;

const grammar = nearley.Grammar.fromCompiled(rules);

/**
 * A finished state has its value, yet nearley keeps the states that led to it: a whole list's worth, which
 * doubles the time to parse it.
 */
function forgetDerivations({ table, current }: Chart): void {
  for (const state of table[current]!.states) if (state.isComplete) state.left = undefined;
  if (current > 0) table[current - 1] = undefined;
}

/** Gives undefined if the tokens end too soon, and calls `reject` at one that does not fit. */
export function runGrammar(
  next: (expects: Expects) => Token | undefined,
  reject: () => never,
): Declaration | TypedMain | Atom[] | undefined {
  const expects: Expects = (type) => {
    const { table, current } = parser as unknown as Chart;
    return table[current]!.scannable.some(({ rule, dot }) => rule.symbols[dot].type === type);
  };
  const lexer = {
    next(): Token | undefined {
      forgetDerivations(parser as unknown as Chart);
      return next(expects);
    },
    reset(): void {},
    save(): void {},
  };
  // With keepHistory off, nearley would `delete` each old column, which is slow.
  const parser: nearley.Parser = new nearley.Parser(grammar, {
    lexer: lexer as unknown as nearley.Lexer,
    keepHistory: true,
  });
  // Its own reports overflow the stack on deep input.
  Object.assign(parser, {
    reportError: reject,
    reportLexerError(error: unknown): never {
      throw error;
    },
  });
  return parser.feed("").results[0];
}
