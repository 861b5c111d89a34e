// Checks the kernel's operators, and the words of "std".

import { listed } from "../../../runtime/fault.js";
import { isInLibrary } from "../terms/measure.js";
import type { Definition, Term, TermOf } from "../terms/program.js";
import { requireCode } from "./control.js";
import { ANY, describe, FRACTION, INTEGER, LIST, NUMBER, OPERAND, SEQUENCE, TEXT, type Known } from "./kinds.js";
import { Stack, textOf, type Follower } from "./state.js";

const MEANT: Readonly<Record<string, string>> = {
  "/": "`/` thins a sequence, so `7 2 /` is 7; to divide, use `div`",
  "<": "`<` combines two sequences; to compare, use `lt`",
  ">": "`>` looks up keys; to compare, use `gt`",
};

const isSurelyInteger = ({ may }: Known): boolean => !(may & ~INTEGER);

export function checkOperator(
  follower: Follower,
  term: TermOf<"operator">,
  operands: readonly Known[],
): Known | undefined {
  const { spelling } = term;
  const [a, b = a] = operands;
  const scalars =
    spelling === "?" ? OPERAND : "-+*%|&".includes(spelling) ? FRACTION | (spelling === "+" ? TEXT : 0) : 0;
  if (!operands.every((value) => follower.require(value, SEQUENCE | scalars, term))) return undefined;
  if (spelling === "?") return { may: INTEGER };
  if (![SEQUENCE, NUMBER, TEXT & scalars].some((kinds) => a.may & kinds && b.may & kinds))
    return void follower.fault(term.span, `${textOf(term)} cannot take ${listed(operands.map(describe))}`);
  if (MEANT[spelling] && operands.every(isSurelyInteger) && b.constant !== 0)
    follower.warn(term.span, `${textOf(term)} is given two integers, but is not arithmetic`, MEANT[spelling]);
  const both = a.may | b.may;
  if (a.may === TEXT || b.may === TEXT) return { may: TEXT };
  if (!(both & ~NUMBER) && "-+*%|&/".includes(spelling)) return { may: both & FRACTION ? NUMBER : INTEGER };
  return { may: SEQUENCE | (both & scalars) };
}

/** The counts in a comment's `( a b -- c )`. Nothing if it has none, or they are not fixed. */
export function effectInComment({
  documentation = "",
}: Definition): { inputs: number; outputs: number; text: string } | undefined {
  const [text, ...sides] = /^\(([^()\n]*)--([^()\n]*)\)/.exec(documentation) ?? [];
  if (!text || /…|\.\.|[|*?]/.test(text)) return undefined;
  const [inputs, outputs] = sides.map((side) => side.replace(/\[[^[\]]*\]/g, "x").match(/\S+/g)?.length ?? 0);
  return { inputs, outputs, text };
}

const GIVE_INTEGERS = new Set(
  "true false not and or eq ne lt le gt ge sign gcd band bor bxor shl shr size contains".split(" "),
);
const KEEP_INTEGERS = new Set("min max sub abs div rem mod".split(" "));

/** The one word in `[word]`, if it is the library's. */
function wordIn({ written }: Known): Term | undefined {
  const [{ key = [], value = [] } = {}, more] = written?.term.pairs ?? [];
  return !more &&
    key.length === 1 &&
    value.length === 0 &&
    key[0].kind === "word" &&
    isInLibrary(key[0].definition.span)
    ? key[0]
    : undefined;
}

/** `fold` with a list where its start is due, and no list before that, has most likely been given no start. */
function lacksStart([list, start, step]: readonly Known[]): boolean {
  const isOneWord = step.written?.term.pairs[0]?.key.length === 1;
  const isWrittenList = start.may === LIST && start.written!.term.pairs.length > 1;
  return (
    list.input !== undefined &&
    list.madeBy === undefined &&
    ((isWrittenList || (isOneWord && start.may & LIST && !start.written && start.madeBy !== undefined)) as boolean)
  );
}

export function checkLibraryWord(
  follower: Follower,
  name: string,
  operands: readonly Known[],
  term: Term,
): Known | undefined {
  if (!operands.every((value) => follower.require(value, OPERAND, term))) return undefined;
  const key = (name === "lookup" || name === "contains") && wordIn(operands[1]);
  if (key)
    follower.warn(
      key.span,
      `${textOf(key)} is a word of the library, so this key is its code and not a symbol`,
      `write \`$${textOf(key).slice(1)} for the plain symbol`,
    );
  if (name === "fold" && lacksStart(operands))
    return void follower.warn(
      term.span,
      "`fold` takes a list, a start value and a quotation, but only two of them are here",
      "put the start value before the quotation, as in `0 [+] fold`",
    );
  if (["map", "filter", "fold"].includes(name)) {
    if (!requireCode(follower, operands.at(-1)!, term)) return undefined;
    // A key may be any number of atoms, so the quotation's effect is its own affair.
    follower.perhaps(Object.assign(new Stack(false), { isLost: true }), () => follower.run(operands.at(-1)!));
  }
  if (["first", "last", "at"].includes(name) && operands[0].may !== LIST) follower.stack.guesses++;
  const isInteger = GIVE_INTEGERS.has(name) || (KEEP_INTEGERS.has(name) && operands.every(isSurelyInteger));
  return isInteger ? { may: INTEGER } : { ...ANY, madeBy: name };
}
