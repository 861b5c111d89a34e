// Finds the sort of every value in an export's native code, by going over all of it until nothing more is found.
// A test narrows its operands in the code that it leads to.
import type { Block, Exit, Local, Routine, Statement, StatementOf, Value } from "../ir/ir.js";
import { isLocal } from "../ir/walk.js";
import type { Signature } from "../terms/types.js";
import { Origins } from "./sorts/origins.js";
import { originsOf } from "./sorts/parts.js";
import { Cell, CODE, constantOf, exactly, isWithin, NEVER, numbers, union, type Sort } from "./sorts/sort.js";
import type { Locals } from "./translate/writer.js";
import type { Question, Step } from "./words/row.js";
import { nativeWords } from "./words/table.js";

/** An export's routines by their ids, its own first. */
export type Routines = ReadonlyMap<number, Routine>;

/** How many tests back a flag is followed. */
const MOST_TESTS = 12;

export class Inference {
  readonly origins = new Origins();
  /** Of the operands of each statement and exit that is reached. */
  readonly sortsAt = new Map<Statement | Exit, Sort[]>();
  /** Where each local is made. */
  readonly sorts = new Map<Local, Sort>();
  readonly #narrowed = new Map<Local, Sort>();
  readonly #trail: [Local, Sort | undefined][] = [];
  readonly #cells = new Map<object, Cell[]>();
  readonly reached = new Set<Routine>();
  readonly #loops = new Map<number, StatementOf<"loop">>();
  readonly #choices = new Map<Local, StatementOf<"if">>();
  readonly #waiting = new Set<Step>();
  readonly #allowed = new Set<Step>();

  constructor(
    readonly routines: Routines,
    readonly locals: Locals,
    { inputs }: Signature,
  ) {
    const [entry] = routines.values();
    this.#enter(
      entry,
      inputs.map(({ type }) => this.origins.declared(type)),
    );
    do {
      if (!this.origins.hasGrown) for (const step of this.#waiting) this.#allowed.add(step);
      this.#waiting.clear();
      this.sortsAt.clear();
      this.origins.hasGrown = false;
      for (const routine of this.reached) this.#routine(routine);
    } while (this.origins.hasGrown || this.#waiting.size > 0);
  }

  sortOf(value: Value): Sort {
    return isLocal(value) ? (this.#narrowed.get(value) ?? this.sorts.get(value) ?? NEVER) : exactly(value as number);
  }

  /** Nothing if it never returns. */
  resultsOf(routine: Routine): Sort[] | undefined {
    return this.#gathered(routine);
  }

  questionAbout(step: Step): Question {
    return {
      step,
      origins: this.origins,
      key: step.operands.length > 1 ? (this.locals.constantOf(step.operands[1]) ?? undefined) : undefined,
      asLastResort: () => this.#allowed.has(step) || !this.#waiting.add(step),
      call: (code, given) => {
        const callees = originsOf(code, CODE).filter(({ arity }) => arity === given.length);
        return union(...callees.map((origin) => this.#enter(this.routines.get(origin.code!)!, given)?.[0] ?? NEVER));
      },
    };
  }

  /** Adds to what has been seen at some place, and gives all of that. */
  #gather(place: object, sorts: readonly Sort[]): Sort[] {
    const cells =
      this.#cells.get(place) ??
      this.#cells
        .set(
          place,
          sorts.map(() => new Cell()),
        )
        .get(place)!;
    return cells.map((cell, i) => this.origins.grow(cell, sorts[i] ?? NEVER));
  }

  #gathered(place: object): Sort[] | undefined {
    return this.#cells.get(place)?.map(({ sort }) => sort);
  }

  /** Gives its results, once it has been seen to return. */
  #enter(routine: Routine, given: readonly Sort[]): Sort[] | undefined {
    this.#gather(routine.parameters, given);
    this.reached.add(routine);
    return this.#gathered(routine);
  }

  #define(locals: readonly Local[], sorts: readonly Sort[]): void {
    locals.forEach((local, i) => this.sorts.set(local, sorts[i]));
  }

  #routine(routine: Routine): void {
    for (const locals of [routine.parameters, routine.captured]) this.#define(locals, this.#gathered(locals) ?? []);
    const results = this.#block(routine.body);
    this.origins.hasGrown ||= results !== undefined && !this.#cells.has(routine);
    if (results) this.#gather(routine, results);
  }

  #note(place: Statement | Exit): Sort[] {
    return this.sortsAt
      .set(
        place,
        place.operands.map((operand) => this.sortOf(operand)),
      )
      .get(place)!;
  }

  /** What it yields, if it does. */
  #block(block: Block, flag?: Value, holds = true): Sort[] | undefined {
    const { length } = this.#trail;
    const goesOn =
      (flag === undefined || this.#narrow(flag, holds)) && block.statements.every((each) => this.#statement(each));
    const sorts = goesOn ? this.#note(block.exit) : undefined;
    if (sorts && block.exit.kind === "continue") this.#gather(this.#loops.get(block.exit.label)!, sorts);
    for (const [local, before] of this.#trail.splice(length).reverse())
      if (before) this.#narrowed.set(local, before);
      else this.#narrowed.delete(local);
    return block.exit.kind === "yield" ? sorts : undefined;
  }

  #restrict(value: Value, sort: Sort): boolean {
    if (isLocal(value) && sort !== this.sortOf(value)) {
      this.#trail.push([value, this.#narrowed.get(value)]);
      this.#narrowed.set(value, sort);
    }
    return sort.kinds !== 0;
  }

  /** False if a flag cannot be so. */
  #narrow(flag: Value, holds: boolean, depth = 0): boolean {
    if (constantOf(this.sortOf(flag)) === Number(!holds)) return false;
    if (!isLocal(flag) || depth > MOST_TESTS) return true;
    const [step, choice] = [this.locals.stepOf(flag), this.#choices.get(flag)];
    const also = (other: Value, truth = holds): boolean => this.#narrow(other, truth, depth + 1);
    if (choice) {
      const given = choice.arms.map(({ exit }) =>
        exit.kind === "yield" ? exit.operands[choice.results.indexOf(flag)] : Number(!holds),
      );
      const taken = 1 - given.indexOf(Number(!holds));
      return taken > 1 || (also(choice.operands[0], taken === 0) && also(given[taken]));
    }
    if (step?.word === "not") return also(step.operands[0], !holds);
    if (step?.word === (holds ? "and" : "or")) return step.operands.every((operand) => also(operand));
    const sorts = step?.operands.map((operand) => this.sortOf(operand)) ?? [];
    if (step?.word === "truth" && isWithin(sorts[0], 0, 1)) return also(step.operands[0]);
    const narrowed = step && nativeWords.get(step.word)!.narrows?.(holds, this.questionAbout(step), ...sorts);
    return narrowed?.every((sort, i) => this.#restrict(step!.operands[i], sort)) ?? true;
  }

  /** False if control does not go on after it. */
  #statement(statement: Statement): boolean {
    const sorts = this.#note(statement);
    if (statement.kind === "guard") return this.#narrow(statement.operands[0], true);
    const results = this.#results(statement, sorts);
    this.#define(statement.results, results ?? statement.results.map(() => NEVER));
    return results !== undefined && results.every(({ kinds }) => kinds !== 0);
  }

  #results(statement: Statement, sorts: Sort[]): Sort[] | undefined {
    switch (statement.kind) {
      case "if": {
        const [flag] = statement.operands;
        const [yes, no] = statement.arms.map((arm, i) => this.#block(arm, flag, i === 0));
        for (const result of statement.results) this.#choices.set(result, statement);
        if (yes && no) return yes.map((sort, i) => union(sort, no[i]));
        return (yes ?? no) && this.#narrow(flag, no === undefined) ? (yes ?? no) : undefined;
      }
      case "for": {
        const [count, ...first] = sorts;
        this.#define(
          [statement.index, ...statement.results],
          [numbers(0, Math.min(count.high, 2 ** 52) - 1), ...this.#gather(statement, first)],
        );
        return this.#gather(statement, (count.high > 0 && this.#block(statement.body)) || first);
      }
      case "loop":
        this.#loops.set(statement.label, statement);
        this.#define(statement.carried, this.#gather(statement, sorts));
        return this.#block(statement.body);
      case "call":
        return this.#enter(this.routines.get(statement.routine)!, sorts);
      default:
        return [this.#step(statement as Step, sorts)];
    }
  }

  #step(step: Step, sorts: Sort[]): Sort {
    const result = nativeWords.get(step.word)!.gives(this.questionAbout(step), ...sorts);
    if (step.code !== undefined) {
      const { captured, parameters } = this.routines.get(step.code)!;
      this.#gather(captured, sorts);
      result.origins[0].arity = parameters.length;
    }
    return result;
  }
}
