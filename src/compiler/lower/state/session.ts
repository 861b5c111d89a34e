// What the routines of one module share while it is lowered.
import type { Integer } from "../../../../runtime/integer.js";
import type { Residual } from "../../optimize/evaluate.js";
import type { Definition, Term } from "../../terms/program.js";
import type { Control, Machine, Plan, Specialization } from "./control.js";
import type { Draft, Dynamic, Statement } from "./dynamic.js";
import { Setback } from "./setback.js";

const MAX_NESTING = 600;

export class Session {
  fuel = 0;
  /** Set on a second try, to make the least code rather than the fastest. */
  frugal = false;
  nesting = 0;
  readonly plans = new Map<readonly Term[], Plan[]>();
  /** In the order that they were begun. */
  readonly functions: Specialization[] = [];
  readonly functionsOf = new Map<readonly Term[], Set<Specialization>>();
  /** Maps that turned out not to fit inside a loop. */
  readonly unfusable = new WeakSet<Dynamic>();
  /** The results of recursive calls on constants, or nothing where they took too long. */
  readonly folded = new Map<string, readonly Term[] | undefined>();
  /** Whether each definition that has been looked at is a constant that takes work. */
  readonly constants = new Map<Definition, boolean>();
  /** Code for closures, which is lowered only for the statements that turn out to be needed. */
  readonly pendingCode = new WeakMap<Statement, () => Draft | undefined>();
  loops = 0;
  readonly #transientIds = new WeakMap<object, number>();
  #lastId = 0;

  constructor(
    readonly control: Control,
    readonly residuals: ReadonlyMap<Definition, Residual>,
    /** The weight of the heaviest definition that is copied to where it is used. */
    readonly inlineLimit: number,
    /** Keys of the lists that are used twice, and so are better computed once than fused. */
    readonly shared: ReadonlySet<string>,
    /** Numbers for terms, which last from one lowering of a program to the next. */
    private readonly termIds: Map<object, number>,
    readonly machines: ReadonlyMap<Definition, Machine>,
    /** Whether the program has strict code in it, so that values are not expected to be sequences. */
    readonly isMixed: boolean,
  ) {}

  spend(work: number): void {
    if ((this.fuel -= work) < 0 || this.nesting > MAX_NESTING) throw new Setback("budget", undefined);
  }

  /** A name under which to remember something about some numbers and objects. */
  keyOf(topic: string, ...subjects: (Integer | object)[]): string {
    for (const subject of subjects) {
      topic += typeof subject === "object" ? ` $${this.#idOf(subject)}` : ` ${subject}`;
    }
    return topic;
  }

  #idOf(subject: object): number {
    if (!this.#transientIds.has(subject)) this.#transientIds.set(subject, this.#lastId++);
    return this.#transientIds.get(subject)!;
  }

  termId(term: Term | readonly Term[]): number {
    if (!this.termIds.has(term)) this.termIds.set(term, this.termIds.size);
    return this.termIds.get(term)!;
  }
}
