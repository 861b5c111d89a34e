// The ways out of a block that ends in a tree of `if`.
import type { Block, Exit, Local, Statement, StatementOf, Value } from "./ir.js";

/** An exit's operands, with some values in place of a statement's results. */
export function substituted({ operands }: Exit, results: readonly Local[], values: readonly Value[]): Value[] {
  return operands.map((operand) => values[results.indexOf(operand as Local)] ?? operand);
}

/** A `share` changes no value, and so may come between. */
function lastChoice({ statements, exit }: Block): StatementOf<"if"> | undefined {
  const last = statements.findLast(({ kind }) => kind !== "share");
  return exit.kind === "yield" && last?.kind === "if" && last.results.length > 0 ? last : undefined;
}

/** What a block yields by each way. */
export function leavesOf(block: Block): (readonly Value[])[] {
  const choice = lastChoice(block);
  if (!choice) return block.exit.kind === "yield" ? [block.exit.operands] : [];
  return choice.arms.flatMap(leavesOf).map((values) => substituted(block.exit, choice.results, values));
}

/** Puts another exit in place of each way's for which `change` gives one. */
export function withLeaves(block: Block, change: (values: readonly Value[]) => Exit | undefined): Block {
  const choice = lastChoice(block);
  if (!choice) return { ...block, exit: (block.exit.kind === "yield" && change(block.exit.operands)) || block.exit };
  const inner = (arm: Block): Block =>
    withLeaves(arm, (values) => change(substituted(block.exit, choice.results, values)));
  const changed: Statement = { ...choice, arms: [inner(choice.arms[0]), inner(choice.arms[1])] };
  return { ...block, statements: block.statements.map((statement) => (statement === choice ? changed : statement)) };
}
