// One move of a stepper. Plain operators fire together, as the rewriter's do. Once none is ready, the leftmost call is next:
// a definition, a block, or a word that runs code. It is passed over in one step, or entered.
import { Budget, within } from "../../../runtime/budget.js";
import { FaultError, Refusal } from "../../../runtime/fault.js";
import { LimitError } from "../../../runtime/limits.js";
import { normalForm, step } from "../../../runtime/rewriter.js";
import { contentsOf } from "../../../runtime/tree/contents.js";
import {
  atomsOf,
  isOperand,
  isSequence,
  joinAll,
  Lambda,
  Name,
  Operator,
  Run,
  Word,
  type Atom,
  type Expr,
  type Outcome,
} from "../../../runtime/values.js";
import { library } from "../../compiler/library/library.js";
import type { Folded, Mark } from "./folded.js";

/** Something that happens inside a call: a statement with its variables, or one run of a word's quotation. */
export interface Event {
  readonly depth: number;
  readonly values: readonly Expr[];
  readonly mark?: Mark;
}

export type Moment =
  | { readonly expr: Expr; readonly failure?: string }
  | { readonly events: readonly Event[]; readonly index: number; readonly after: Moment };

/** An atom that fires in the next step, with how many operands it takes. */
export type Firing = readonly [index: number, operands: number];

/** In checks of the budget, each some thousands of atoms. It is not a time, so that a move is always the same. */
const MOST_WORK = 2500;
const MOST_EVENTS = 20_000;
const TOO_LONG = "this takes too long to follow any further";

const isCall = (atom: Atom): boolean =>
  atom instanceof Word ? /code|\[/.test(library.get(atom.name)!.kinds) : atom instanceof Name;

function readyOperands(atoms: readonly Atom[], index: number): number | undefined {
  const atom = atoms[index];
  const count =
    atom instanceof Operator || atom instanceof Word
      ? atom.operands
      : atom instanceof Lambda
        ? 1
        : atom instanceof Name
          ? 0
          : Infinity;
  if (count > index) return undefined;
  const operands = atoms.slice(index - count, index);
  const isReady =
    operands.every(isSequence) ||
    (operands.every(isOperand) && (atom instanceof Word || step([...operands, atom]) !== undefined));
  return isReady ? count : undefined;
}

export function firingIn(expr: Expr): { firings: Firing[]; isCall: boolean } {
  const atoms = atomsOf(expr);
  const ready = atoms
    .flatMap((_, i): Firing[] => [[i, readyOperands(atoms, i)!]])
    .filter(([, count]) => count !== undefined);
  const plain = ready.filter(([i]) => !isCall(atoms[i]));
  return plain.length > 0
    ? { firings: plain, isCall: false }
    : { firings: ready.slice(0, 1), isCall: ready.length > 0 };
}

/** The moment that some work leads to, or else the one at which it failed. */
function attempt(expr: Expr, work: () => Expr): Moment & { failure?: string } {
  let checks = 0;
  function watch(): void {
    if (++checks > MOST_WORK) throw new LimitError(TOO_LONG);
  }
  try {
    return { expr: within(new Budget({ watch }), work) };
  } catch (error) {
    if (error instanceof FaultError || error instanceof LimitError) return { expr, failure: (error as Error).message };
    throw error;
  }
}

export class Mover {
  constructor(private readonly program: Folded) {}

  /** Nothing at the end. */
  next(moment: Moment, enters: boolean): Moment | undefined {
    if ("events" in moment) {
      const { events, index, after } = moment;
      let next = index + 1;
      while (!enters && events[next]?.depth > events[index].depth) next++;
      return next < events.length ? { ...moment, index: next } : after;
    }
    const [{ firings, isCall }, atoms] = [firingIn(moment.expr), atomsOf(moment.expr)];
    if (firings.length === 0 || moment.failure) return undefined;
    if (!isCall) return attempt(moment.expr, () => this.#fire(atoms, firings));
    const over = enters ? undefined : this.#over(atoms, firings[0]);
    return over && over.failure !== TOO_LONG ? over : this.#into(atoms, firings[0]);
  }

  #fire(atoms: readonly Atom[], firings: readonly Firing[]): Expr {
    const parts: Expr[] = [];
    let done = 0;
    for (const [index, count] of firings) {
      const [atom, operands] = [atoms[index], atoms.slice(index - count, index)];
      // These only move their operands, which so may stay folded. The steps of what they uncover come later.
      const uncovers = atom instanceof Lambda || (atom instanceof Operator && !atom.apply);
      const given = uncovers ? operands : operands.map((operand) => this.program.unfolded(operand));
      parts.push(atoms.slice(done, index - count), this.program.refolded(step(joinAll([...given, atom]))!));
      done = index + 1;
    }
    return joinAll([...parts, atoms.slice(done)].map((part) => (Array.isArray(part) ? joinAll(part) : part)));
  }

  #over(atoms: readonly Atom[], [index]: Firing): Moment & { failure?: string } {
    const { program } = this;
    const run = (): Expr => program.refolded(normalForm(program.unfolded(joinAll(atoms.slice(0, index + 1)))));
    return attempt(joinAll(atoms), () => joinAll([run(), ...atoms.slice(index + 1)]));
  }

  #into(atoms: readonly Atom[], firing: Firing): Moment {
    const [{ program }, [index, count]] = [this, firing];
    const [call, before] = [atoms[index] as Name, atoms.slice(0, index - count)];
    const instead = (code: Expr): Moment => ({ expr: joinAll([...before, code, ...atoms.slice(index + 1)]) });
    if (!(call instanceof Word)) return instead(joinAll(call.body));

    const events: Event[] = [];
    const note = (event: Event): boolean => events.length < MOST_EVENTS && events.push(event) > 0;
    if (program.markOf(call)) program.listener = (mark, depth, values) => note({ mark, depth, values });
    else {
      const only = this.#turns(
        before,
        () => call.implementation(...([...atoms.slice(index - count, index), call.place] as never[])),
        note,
      );
      if (only !== undefined) return instead(only);
    }
    const after = this.#over(atoms, firing);
    program.listener = undefined;
    return events.length > 0 ? { events, index: 0, after } : after;
  }

  /** Notes each run of a word's code. If all that the word does is to choose some, it gives that instead. */
  #turns(stack: Atom[], start: () => Outcome, note: (event: Event) => boolean): Expr | undefined {
    let chosen: Expr | undefined;
    try {
      attempt("", () => {
        for (let run = start(), isFirst = true; run instanceof Run; isFirst = false) {
          const [{ given, then, takesResult }, code] = [run, contentsOf(run.code)];
          if (isFirst && !then) return (chosen = code);
          const values = [...(given ?? stack), ...atomsOf(code)];
          if (!note({ depth: 0, values }) || !then) break;
          const left = [...atomsOf(normalForm(joinAll(values)))];
          const result = takesResult ? left.pop() : 0;
          if (!isOperand(result)) break;
          if (!given) stack = left;
          run = then(result);
        }
        return "";
      });
    } catch (thrown) {
      // Passing over the word then gives its fault.
      if (!(thrown instanceof Refusal)) throw thrown;
    }
    return chosen;
  }
}
