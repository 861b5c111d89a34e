// Native code computes a lazy list at once. That is a guess, which is given up if it takes too long, unless the
// elements are sure to be quick or sure to be read.
import type { Block, Local, Routine, Statement } from "../../ir/ir.js";
import { rowOf } from "../../ir/operations/table.js";
import { blocksOf, statementsOf } from "../../ir/walk.js";

const QUICK_WORDS =
  /^\$(get|get_or|has|at\w*|size|first|last|is_\w+|eq|le|ge|min|max|sub|divide|div|rem|mod|abs|mismatch)$/;

function isQuickStatement(statement: Statement): boolean {
  if (statement.kind !== "compute") return ["if", "guard", "quote", "share"].includes(statement.kind);
  const { operation } = statement;
  // Each of these could make a long list, but would then fill the memory before it took long.
  if (operation === "$add_or_join" || operation === "$multiply_or_repeat") return true;
  return QUICK_WORDS.test(operation) || (operation !== "callQuotation" && rowOf(operation).reads !== "all");
}

export const isQuick = (mapper: Routine): boolean => statementsOf(mapper).every(isQuickStatement);

const READS_ALL = /^(\$(sort|join|tally|distinct|product|from_entries)|\w+ByResults)$/;

const mayLeave = (statement: Statement): boolean =>
  blocksOf(statement).some(({ statements, exit }) => exit.kind === "continue" || statements.some(mayLeave));

/** A result is read all the way down. */
export type Reading = "elements" | "result" | undefined;

/** How a list is sure to be read. `isGiven` says whether what the block yields or pushes is part of the result. */
export function readingOf(list: Local, { statements, exit }: Block, from: number, isGiven: boolean): Reading {
  const same = new Set([list]);
  const counts = new Set<Local>();
  let least: Reading;
  for (const statement of statements.slice(from)) {
    const [first] = statement.operands as Local[];
    if (statement.kind === "push" && same.has(first) && isGiven) return "result";
    if (statement.kind === "for" && counts.has(first) && !statement.stops) return "elements";
    if (statement.kind === "compute" && same.has(first)) {
      if (READS_ALL.test(statement.operation)) return "elements";
      if (statement.operation === "computed") least = "elements";
      if (statement.operation === "entryValues" || statement.operation === "computed") same.add(statement.results[0]);
      if (statement.operation === "countOf") counts.add(statement.results[0]);
    }
    if (statement.kind !== "loop" && mayLeave(statement)) return least;
  }
  return isGiven && exit.kind === "yield" && exit.operands.some((operand) => same.has(operand as Local))
    ? "result"
    : least;
}
