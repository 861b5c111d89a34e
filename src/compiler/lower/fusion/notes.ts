// What fusion notes about the lists and loops that it may meet again.
import { statementsOf } from "../../ir/walk.js";
import type { Block, Draft, Dynamic, For, Statement, Value } from "../state/dynamic.js";

/** A loop that did nothing but append to a list, and so can be run again inside the loop that reads the list. */
export interface Gathering {
  readonly loop: For;
  readonly source: Value;
  /** How many atoms the loop found that a key must have, if its first guess was wrong. */
  readonly keyAtoms: number | undefined;
  /** The loop has surely run, guards and all, only if the reader is in the same stretch of code. */
  readonly block: Block;
  readonly jumps: number;
}

/** A quotation run on each key of a sequence. */
export interface Mapping {
  readonly isCostly: boolean;
  readonly mustCount: boolean;
  /** It is `[.] * 1 @`. */
  readonly unwraps: boolean;
}

/** A costly list whose pairs a loop computes for itself. The key is the same each time that the program is lowered. */
export interface Fusion {
  readonly list: Dynamic;
  readonly key: string;
}

export const gatherings = new WeakMap<Dynamic, Gathering>();
export const mappings = new WeakMap<Dynamic, Mapping>();
/** Loops of strict code that need not run unless their list is used, as their only effects are faults. */
export const optionalLoops = new WeakSet<Statement>();
/** By the loop's index. */
export const fusions = new WeakMap<Dynamic, readonly Fusion[]>();

function fusionsOf(statement: Statement): readonly Fusion[] {
  return (statement.kind === "for" && fusions.get(statement.index)) || [];
}

/** The loops that a later loop runs again, guards and all. */
export function replayedIn(draft: Draft): Set<Statement> {
  const lists = statementsOf(draft).flatMap(fusionsOf);
  const loops = lists.flatMap(({ list }) => gatherings.get(list)?.loop ?? []);
  return new Set([...loops, ...statementsOf(draft).filter((statement) => optionalLoops.has(statement))]);
}

/** The keys of fused lists that are computed more than once. */
export function computedTwice(drafts: Iterable<Draft>): string[] {
  const made = new Set<Dynamic>();
  const keys: string[] = [];
  for (const statement of [...drafts].flatMap(statementsOf)) {
    for (const { list, key } of fusionsOf(statement)) if (made.has(list)) keys.push(key);
    for (const { list } of fusionsOf(statement)) made.add(list);
    if (statement.kind === "for" || statement.kind === "map") made.add(statement.results[0]);
  }
  return keys;
}
