// Lowers each of a module's entries, and all that they reach, within a budget that grows with the source.
import { removeDeadCode } from "../analyze/liveness.js";
import type { Residual } from "../optimize/evaluate.js";
import type { Optimized } from "../optimize/optimize.js";
import { eachTerm, wordsIn } from "../terms/graph.js";
import type { Definition, Term } from "../terms/program.js";
import type { Span } from "../text/source.js";
import { Context, Underflow } from "./context.js";
import { functionFor } from "./functions.js";
import { eachStatement, type Local, type Routine } from "./ir.js";
import { machinesIn } from "./machines.js";
import { isWorthCalling, runResidual, unitOf } from "./run.js";
import { OverBudget, Session } from "./session.js";

export interface Entry {
  readonly name: string;
  readonly span: Span;
  readonly terms: readonly Term[];
}

const FUEL_PER_ENTRY = 150_000;
const FUEL_PER_TERM = 60;
const MAX_INPUTS = 32;
/** Code this long has no loop to speak of, and the engine is slower to compile it than the rewriter is to run it. */
const MAX_STATEMENTS = 20_000;

function lowerEntry(session: Session, { name, span }: Entry, residual: Residual): Routine {
  for (let inputs = 0; ;) {
    const cx = new Context(session, span);
    cx.isEntry = cx.usesStack = true;
    cx.ensure(inputs > MAX_INPUTS ? 0 : inputs);
    cx.usesStack = inputs > MAX_INPUTS;
    try {
      runResidual(cx, residual, 0);
    } catch (thrown) {
      if (!(thrown instanceof Underflow)) throw thrown;
      inputs += thrown.missing;
      continue;
    }
    if (!cx.ended) {
      cx.spill();
      cx.end({ kind: "yield", operands: [] });
    }
    return { name, span, role: "entry", parameters: [], body: cx.block, usesStack: true };
  }
}

/** Tries for the fastest code, then for the smallest, and then leaves the work to the rewriter. */
function withinBudget<Result>(session: Session, pool: { left: number }, work: () => Result): Result | undefined {
  for (const frugal of [false, true]) {
    const granted = Math.max(2000, Math.min(pool.left, FUEL_PER_ENTRY + pool.left / 8));
    Object.assign(session, { frugal, fuel: granted, nesting: 0 });
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof OverBudget || thrown instanceof RangeError)) throw thrown;
    } finally {
      pool.left -= granted - session.fuel;
    }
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
      withinBudget(session, pool, () => functionFor(cx, unitOf(session, definition)));
  }
}

function sizeOf(terms: readonly Term[]): number {
  let size = 0;
  eachTerm(terms, () => size++);
  return size;
}

function isTooLong(routine: Routine): boolean {
  let statements = 0;
  eachStatement(routine.body, () => statements++);
  return statements > MAX_STATEMENTS;
}

/** The keys of fused lists that are computed more than once. */
function computedTwice(routines: readonly Routine[]): string[] {
  const made = new Set<Local>();
  const keys: string[] = [];
  for (const { body } of routines) {
    eachStatement(body, (statement) => {
      for (const { list, key } of statement.kind === "for" ? statement.fusions : []) {
        if (made.has(list)) keys.push(key);
      }
      if (statement.kind === "for") for (const { list } of statement.fusions) made.add(list);
      if (statement.kind === "for" || statement.kind === "map") made.add(statement.results[0]);
    });
  }
  return keys;
}

export interface Lowered {
  /** One for each entry; nothing where it is left to the rewriter. */
  readonly entries: readonly (Routine | undefined)[];
  /** Every routine that can be reached, the entries among them. */
  readonly routines: readonly Routine[];
}

export function lower(entries: readonly Entry[], { main, definitions }: Optimized): Lowered {
  const size = [...definitions.keys()].reduce((total, { body }) => total + sizeOf(body), sizeOf(main.terms));
  // The more a module has to copy, the less of it is copied, which keeps the output in step with the source.
  const inlineLimit = Math.max(24, Math.min(1500, 1_000_000 / size, 24_000 / entries.length));
  const residualOf = ({ name, terms }: Entry): Residual =>
    name === "default" ? main : { terms, assumed: { arguments: 0, symbols: new Set() }, laws: [] };
  const termIds = new Map<object, number>();

  function attempt(shared: ReadonlySet<string>): Lowered {
    const session = new Session(definitions, inlineLimit, shared, termIds, machinesIn(definitions.keys()));
    const pool = { left: 4 * FUEL_PER_ENTRY + FUEL_PER_TERM * size };
    prepareDeepChains(session, pool);
    const lowered = entries.map((entry) =>
      withinBudget(session, pool, () => lowerEntry(session, entry, residualOf(entry))),
    );
    const roots = lowered.map((routine) => (routine && !isTooLong(routine) ? routine : undefined));
    const routines = removeDeadCode(
      roots.filter((root) => root !== undefined),
      (map) => withinBudget(session, pool, map.lowerEach),
    );
    return { entries: roots, routines };
  }
  const first = attempt(new Set());
  const shared = computedTwice(first.routines);
  return shared.length > 0 ? attempt(new Set(shared)) : first;
}
