// The words that move values about or run code on the stack. Both libraries have them.

import { isTrue } from "../../../runtime/strict/operands.js";
import type { Term } from "../terms/program.js";
import {
  ANY,
  CHARACTERS,
  CODE,
  describe,
  INT,
  INTEGER,
  itemIn,
  LIST,
  MAP,
  NOTHING,
  ofConstant,
  ofType,
  TEXT,
  ZERO,
  type Known,
} from "./kinds.js";
import { counted, Stack, textOf, type Follower } from "./state.js";

type Rule = (follower: Follower, operands: Known[], term: Term) => unknown;

const shuffle =
  (...order: number[]): Rule =>
  ({ stack }, operands) =>
    stack.values.push(...order.map((place) => operands[place]));

/** Nothing unless it is sure. */
function truthOf({ may, constant }: Known, isStrict: boolean): boolean | undefined {
  if (!isStrict || (constant === undefined && may !== NOTHING)) return undefined;
  return constant !== undefined && isTrue(constant);
}

export function requireCode(follower: Follower, code: Known, term: Term): boolean {
  // In "std" a number is code that does nothing, which is never what is meant.
  if (follower.isStrict || code.may === CHARACTERS)
    return follower.require(code, ZERO | LIST | MAP | CODE, term, "quotation");
  if (code.may !== INT || code.constant === undefined) return true;
  follower.warn(
    term.span,
    `${textOf(term)} needs a quotation, but is given ${describe(code)}`,
    "code that is to be run goes in square brackets",
  );
  follower.stack.lose();
  return false;
}

const change = (by: number): string =>
  by === 0 ? "leaves as many values as it found" : `leaves ${Math.abs(by)} ${by > 0 ? "more" : "fewer"}`;

function choose(follower: Follower, [test, ...arms]: Known[], term: Term): void {
  if (!arms.every((arm) => requireCode(follower, arm, term))) return;
  const { stack } = follower;
  const truth = truthOf(test, follower.isStrict);
  if (truth !== undefined) return follower.run(arms[truth ? 0 : 1]);
  const [yes, no] = arms.map((arm) => follower.perhaps(stack.copy(), () => follower.run(arm)));
  const isSure = (yes.height < no.height ? yes : no).guesses === stack.guesses;
  if (![yes, no].some(({ isLost, hasEnded }) => isLost || hasEnded) && yes.height !== no.height && isSure) {
    const [first, second] = [yes, no].map(({ height }) => change(height - stack.height));
    follower.warn(
      term.span,
      `the branches of this ${textOf(term)} leave different numbers of values: one ${first}, and the other ${second}`,
    );
  }
  stack.join(yes, no);
}

/**
 * Follows one turn, knowing nothing of what earlier turns have left. If the loop ends in the middle of a turn, `turn`
 * gives the stack there.
 */
function repeat(follower: Follower, term: Term, turn: () => Stack | void): void {
  const { stack } = follower;
  const start = Object.assign(stack.copy(), { values: stack.values.map(() => ({ ...ANY })) });
  const before = [...start.values];
  let atEnd = undefined as Stack | undefined;
  const after = follower.perhaps(start, () => (atEnd = turn() ?? undefined));
  if (after.hasEnded || after.isLost || (after.height < stack.height && after.guesses > stack.guesses))
    return stack.lose();
  if (after.height !== stack.height) {
    follower.warn(
      term.span,
      `each turn of this ${textOf(term)} ${change(after.height - stack.height)}, where it should leave as many values as it found`,
    );
    return stack.lose();
  }
  const deeper = after.values.length - before.length;
  stack.reach(after.values.length);
  stack.values = stack.values.map((value, i) => (after.values[i] === before[i - deeper] ? value : ANY));
  if (!atEnd) return;
  const { values, inputs } = atEnd;
  const kept = new Map(before.map((value, i) => [value, stack.values[i + deeper]]));
  const known = (value: Known): Known => kept.get(value as typeof ANY) ?? { ...value, input: undefined };
  stack.values = [...stack.values.slice(0, after.inputs - inputs), ...values.map(known)];
}

function apply(follower: Follower, [code]: Known[], term: Term): void {
  if (!follower.isStrict || requireCode(follower, code, term)) follower.run(code);
}

export const CONTROL: ReadonlyMap<string, Rule> = new Map(
  Object.entries<Rule>({
    dup: shuffle(0, 0),
    drop: shuffle(),
    swap: shuffle(1, 0),
    over: shuffle(0, 1, 0),
    nip: shuffle(1),
    rot: shuffle(2, 0, 1),
    unrot: shuffle(1, 2, 0),
    apply,
    unwrap: apply,
    eval_element: ({ stack }) => stack.lose(),
    dip(follower, [kept, code], term) {
      apply(follower, [code], term);
      follower.stack.values.push(kept);
    },
    if: choose,
    when: (follower, operands, term) => choose(follower, [...operands, ofConstant(0)], term),
    times(follower, [count, body], term) {
      if (follower.isStrict && !follower.require(count, INTEGER, term, "count")) return;
      const isSkipped = count.constant !== undefined && (count.constant as number) <= 0;
      if (requireCode(follower, body, term) && !isSkipped) repeat(follower, term, () => follower.run(body));
    },
    while(follower, [test, body], term) {
      if (![test, body].every((code) => requireCode(follower, code, term))) return;
      repeat(follower, term, () => {
        follower.run(test);
        const answer = follower.stack.hasEnded ? undefined : follower.take(1, term)?.[0];
        const asked = follower.stack.copy();
        // A body that never runs is not followed.
        if (answer && truthOf(answer, follower.isStrict) === false) follower.stack.lose();
        else if (answer) follower.run(body);
        return asked;
      });
    },
    for_entries(follower, [items, body], term) {
      if (!follower.require(items, ZERO | LIST | MAP | TEXT, term) || !requireCode(follower, body, term)) return;
      if (items.may === ZERO) return follower.stack.lose();
      const key =
        items.may & MAP ? (items.declared?.kind === "map" ? ofType(items.declared.key) : ANY) : { may: INTEGER };
      repeat(follower, term, () => {
        follower.stack.values.push(key, itemIn(items));
        follower.run(body);
        if (!follower.stack.hasEnded) follower.take(1, term);
      });
    },
    call_with(follower, [list, code], term) {
      if (!follower.require(list, ZERO | LIST, term) || !requireCode(follower, code, term)) return;
      const given = elementsIn(follower, list);
      follower.stack.values.push(given ? { ...resultFor(follower, code, given, term), input: undefined } : ANY);
    },
    mismatch: ({ stack }) => (stack.hasEnded = true),
    fail: ({ stack }) => (stack.hasEnded = true),
    assert: ({ stack }, [test]) => (stack.hasEnded = truthOf(test, true) === false),
  }),
);

/** Nothing unless the list is written out as plain values. */
function elementsIn(follower: Follower, list: Known): Known[] | undefined {
  if (list.may !== ZERO && !(list.may === LIST && list.written && list.item)) return undefined;
  return follower.perhaps(new Stack(true), () => follower.run(list)).values;
}

/** What a quotation gives for some values, which are all that it sees. */
export function resultFor(follower: Follower, code: Known, given: readonly Known[], term: Term): Known {
  const start = Object.assign(new Stack(false), { values: given.map((value) => ({ ...value, input: undefined })) });
  const { values, inputs, isLost, hasEnded } = follower.perhaps(start, () => follower.run(code));
  if (isLost || hasEnded) return ANY;
  if (inputs === 0 && values.length === 1) return values[0];
  const found = inputs > 0 ? `takes ${given.length + inputs}` : `gives ${values.length}`;
  follower.fault(
    code.written?.term.span ?? term.span,
    `${textOf(term)} needs a quotation that takes ${counted(given.length)} and gives 1, but this one ${found}`,
  );
  return ANY;
}
