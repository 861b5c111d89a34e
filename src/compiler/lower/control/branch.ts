import type { Kind } from "../../ir/operations/row.js";
import { newBlock } from "../../ir/walk.js";
import type { Context } from "../state/context.js";
import { Dynamic, type Block, type Value } from "../state/dynamic.js";
import { kindHere, learn } from "../values/facts.js";
import { mayBe } from "../values/widths.js";

const KINDS: readonly Kind[] = ["flag", "integer", "sequence", "operand", "anything"];

/** Lowers once for each value of a flag, and joins the two stacks that are left. */
export function branch(cx: Context, flag: Value, lowerArm: (outcome: 0 | 1) => void): void {
  flag = cx.resolve(flag);
  if (!(flag instanceof Dynamic)) return lowerArm(flag as 0 | 1);
  cx.session.spend(cx.stack.length >> 3);
  const kinds: Kind[][] = [];
  const [[yes, yesStack], [no, noStack]] = ([1, 0] as const).map((outcome) =>
    cx.inBlock([...cx.stack], () => {
      learn(cx, flag, outcome);
      lowerArm(outcome);
      kinds.push(cx.stack.map((value) => kindHere(cx, value)));
    }),
  );
  if (yesStack && noStack) return join(cx, flag, [yes, no], [yesStack, noStack], kinds);

  // An arm that leaves is an early exit. The other carries on in this block, where its locals stay in reach.
  const carriesOn: Block = { ...newBlock(), exit: { kind: "yield", operands: [] } };
  const rest = yesStack ? yes : no;
  cx.emit({ kind: "if", operands: [flag], results: [], arms: yesStack ? [carriesOn, no] : [yes, carriesOn] });
  for (const statement of rest.statements) cx.block.statements.push(statement);
  learn(cx, flag, yesStack ? 1 : 0);
  if (yesStack ?? noStack) cx.stack = (yesStack ?? noStack)!;
  else cx.end(rest.exit);
}

function join(cx: Context, flag: Dynamic, arms: [Block, Block], stacks: [Value[], Value[]], kinds: Kind[][]): void {
  const height = Math.min(stacks[0].length, stacks[1].length);
  stacks.forEach((stack, arm) => stack.length > height && cx.spill(height, stack, arms[arm]));
  const results: Dynamic[] = [];
  const yielded: [Value[], Value[]] = [[], []];
  cx.stack = stacks[0].map((value, i) => {
    const other = stacks[1][i];
    if (value === other) return value;
    const result = cx.local(KINDS[Math.max(...kinds.map((arm) => KINDS.indexOf(arm.at(i - height)!)))]);
    results.push(mayBe(result, value, other));
    yielded[0].push(value);
    yielded[1].push(other);
    return result;
  });
  arms.forEach((arm, i) => (arm.exit = { kind: "yield", operands: yielded[i] }));
  cx.emit({ kind: "if", operands: [flag], results, arms });
}
