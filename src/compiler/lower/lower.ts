// Lowers each of a module's entries, and all that they reach, within a budget that grows with the source.
import type { Module } from "../ir/ir.js";
import { statementsOf } from "../ir/walk.js";
import type { Residual } from "../optimize/evaluate.js";
import type { Optimized } from "../optimize/optimize.js";
import { eachTerm, wordsIn } from "../terms/graph.js";
import type { Definition, Term } from "../terms/program.js";
import type { Span } from "../text/source.js";
import { branch } from "./control/branch.js";
import { functionFor } from "./control/functions.js";
import { forEachPair } from "./control/loops.js";
import { machinesIn } from "./control/machines.js";
import { onStack } from "./control/on-stack.js";
import { runPair } from "./control/pairs.js";
import { run, runDefinition, runResidual } from "./control/run.js";
import { isWorthCalling, unitOf } from "./control/units.js";
import { finish } from "./finish.js";
import { computedTwice } from "./fusion/notes.js";
import { seal } from "./seal.js";
import { Context } from "./state/context.js";
import type { Control } from "./state/control.js";
import type { Draft } from "./state/dynamic.js";
import { Session } from "./state/session.js";
import { attempt, Setback } from "./state/setback.js";
import { runPrimitive } from "./strict/primitives.js";

export interface Entry {
  readonly name: string;
  readonly span: Span;
  readonly terms: readonly Term[];
}

const FUEL_PER_ENTRY = 150_000;
const FUEL_PER_TERM = 60;
/** Code this long has no loop to speak of, and the engine is slower to compile it than the rewriter is to run it. */
const MAX_STATEMENTS = 20_000;

const control: Control = { run, runDefinition, runPrimitive, onStack, runPair, branch, forEachPair };

function lowerEntry(session: Session, { name, span }: Entry, residual: Residual): Draft {
  const start = (): Context => new Context(session, span);
  return onStack(start, name, "entry", (cx) => runResidual(cx, residual, 0));
}

/** Tries for the fastest code, then for the smallest, and then leaves the work to the rewriter. */
function withinBudget<Result>(session: Session, pool: { left: number }, work: () => Result): Result | undefined {
  for (const frugal of [false, true]) {
    const granted = Math.max(2000, Math.min(pool.left, FUEL_PER_ENTRY + pool.left / 8));
    Object.assign(session, { frugal, fuel: granted, nesting: 0 });
    const outcome = attempt("budget", work);
    pool.left -= granted - session.fuel;
    if (!(outcome instanceof Setback)) return outcome;
  }
  return undefined;
}

/** A long chain of functions is lowered from the bottom, so that lowering never has to descend it. */
function prepareDeepChains(session: Session, pool: { left: number }): void {
  const heights = new Map<Definition, number>();
  for (const definition of session.residuals.keys()) {
    const height = 1 + wordsIn(definition.body).reduce((most, word) => Math.max(most, heights.get(word) ?? 0), 0);
    heights.set(definition, height);
    const cx = new Context(session, definition.span);
    if (height % 16 === 0 && definition.identity === undefined && isWorthCalling(cx, definition))
      withinBudget(session, pool, () => functionFor(cx, unitOf(definition)));
  }
}

function sizeOf(terms: readonly Term[]): number {
  let size = 0;
  eachTerm(terms, () => size++);
  return size;
}

export function lower(entries: readonly Entry[], { main, definitions }: Optimized, isMixed: boolean): Module {
  const size = [...definitions.keys()].reduce((total, { body }) => total + sizeOf(body), sizeOf(main.terms));
  // The more a module has to copy, the less of it is copied, which keeps the output in step with the source.
  const inlineLimit = Math.max(24, Math.min(1500, 1_000_000 / size, 24_000 / entries.length));
  const residualOf = ({ name, terms }: Entry): Residual =>
    name === "default" ? main : { terms, assumed: { arguments: 0, kind: "operands", symbols: new Set() }, laws: [] };
  const termIds = new Map<object, number>();

  function lowerAll(shared: ReadonlySet<string>): [drafts: Set<Draft>, entries: (Draft | undefined)[]] {
    const session = new Session(
      control,
      definitions,
      inlineLimit,
      shared,
      termIds,
      machinesIn(definitions.keys()),
      isMixed,
    );
    const pool = { left: 4 * FUEL_PER_ENTRY + FUEL_PER_TERM * size };
    prepareDeepChains(session, pool);
    const lowered = entries.map((entry) =>
      withinBudget(session, pool, () => lowerEntry(session, entry, residualOf(entry))),
    );
    const roots = lowered.map((draft) => (draft && statementsOf(draft).length <= MAX_STATEMENTS ? draft : undefined));
    const drafts = finish(
      roots.filter((root) => root !== undefined),
      session,
      (lowerCode, isOptional) => (isOptional && pool.left <= 0 ? undefined : withinBudget(session, pool, lowerCode)),
    );
    return [drafts, roots];
  }
  const first = lowerAll(new Set());
  const shared = computedTwice(first[0]);
  return seal(...(shared.length > 0 ? lowerAll(new Set(shared)) : first));
}
