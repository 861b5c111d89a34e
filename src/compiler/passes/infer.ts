// Finds the type of every value at each place where it is used, so that checks which cannot fail can be dropped.
import { MAX_WALKED } from "../../../runtime/limits.js";
import type { Block, Exit, Local, Module, Routine, Statement, StatementOf, Value } from "../ir/ir.js";
import { resultType, specialized } from "../ir/operations/table.js";
import {
  ANYTHING,
  areSame,
  between,
  constantOf,
  exactly,
  isInteger,
  isNever,
  NEVER,
  OPERAND,
  SEQUENCE,
  union,
  widen,
  within,
  type Type,
} from "../ir/types.js";
import { capturesIn, isLocal, routineIn, routinesById } from "../ir/walk.js";
import type { Term } from "../terms/program.js";

/** How often a type may grow before its bounds are rounded. */
const PATIENCE = 3;

function typeOfTerms([term, more]: readonly Term[]): Type {
  if (!more && term?.kind === "scalar") return OPERAND;
  if (more || term?.kind !== "sequence") return !more && term?.kind === "computed" ? SEQUENCE : ANYTHING;
  const size = term.negative ? -term.pairs.length : term.pairs.length;
  return between(size, size, true);
}

class Inference {
  readonly #types = new Map<Local, Type>();
  readonly atPlace = new Map<Statement | Exit, readonly Type[]>();
  readonly #definitions = new Map<Local, StatementOf<"compute">>();
  /** What each loop carries, by its label. */
  readonly #carried = new Map<number, readonly Local[]>();
  readonly #growths = new Map<Local, number>();
  /** Types narrowed by the tests on the way here, with the trail by which to restore them. */
  readonly #narrowed = new Map<Local, Type | undefined>();
  readonly #trail: [Local, Type | undefined][] = [];
  /** Stand-ins that collect what each function returns. */
  readonly #returns = new Map<Routine, Local[]>();
  readonly #callers = new Map<Routine, Set<Routine>>();
  readonly #pending: Set<Routine>;
  #current!: Routine;
  #changes = 0;

  constructor(private readonly routines: readonly Routine[]) {
    this.#pending = new Set(routines.filter(Boolean));
    for (const routine of this.#pending) {
      this.#pending.delete((this.#current = routine));
      if (routine.role !== "function") this.#define(routine.parameters, () => ANYTHING);
      const yielded = this.#block(routine.body) ?? [];
      if (this.#flowInto(this.#returnsOf(routine, yielded.length), yielded))
        for (const caller of this.#callers.get(routine) ?? []) this.#pending.add(caller);
    }
  }

  #returnsOf(routine: Routine, count: number): Local[] {
    const locals = this.#returns.get(routine) ?? [];
    while (locals.length < count) locals.push({ id: -1 });
    this.#returns.set(routine, locals);
    return locals;
  }

  #typeOf(value: Value): Type {
    return isLocal(value) ? (this.#narrowed.get(value) ?? this.#types.get(value) ?? NEVER) : exactly(value);
  }

  #operands(place: Statement | Exit): readonly Type[] {
    const types = place.operands.map((operand) => this.#typeOf(operand));
    this.atPlace.set(place, types);
    return types;
  }

  /** Gives whether any type grew. */
  #flowInto(locals: readonly Local[], types: readonly Type[]): boolean {
    const changes = this.#changes;
    types.forEach((type, i) => {
      const before = this.#types.get(locals[i]) ?? NEVER;
      const after = union(before, type);
      if (isNever(after) || areSame(before, after)) return;
      const growths = (this.#growths.get(locals[i]) ?? 0) + 1;
      this.#growths.set(locals[i], growths);
      this.#types.set(locals[i], growths > PATIENCE ? widen(before, after) : after);
      this.#changes++;
    });
    return this.#changes > changes;
  }

  #narrow(value: Value, narrow: (type: Type) => Type): void {
    if (!isLocal(value)) return;
    const type = narrow(this.#typeOf(value));
    this.#trail.push([value, this.#narrowed.get(value)]);
    this.#narrowed.set(value, type);
  }

  #assume(flag: Value, holds: boolean): void {
    this.#narrow(flag, (type) => (holds ? within(type, 1, 1) : within(type, 0, 0)));
    const { operation, operands: [a, b] = [] } = (isLocal(flag) && this.#definitions.get(flag)) || {};
    if (operation === "not") return this.#assume(a, !holds);
    if (operation === (holds ? "and" : "or")) return [a, b].forEach((part) => this.#assume(part, holds));
    if (operation === "isMinimum") return this.#assumeOrder(a, b, holds);
    if (operation === "isMaximum" || operation === "isMaximumSecond") return this.#assumeOrder(b, a, holds);
    if (operation === "equals")
      return holds
        ? [true, false].forEach((up) => this.#assumeOrder(up ? a : b, up ? b : a, true))
        : this.#exclude(a, b);
    if (operation === "isSequence" && holds) this.#narrow(a, (type) => ({ ...type, other: false, stray: false }));
    if (operation === "isOperand" && holds) this.#narrow(a, (type) => ({ ...type, stray: false }));
    if (operation === "isInteger" && holds)
      this.#narrow(a, ({ low, high }) => ({ low, high, tree: false, other: false }));
    if (operation === "isTrue" && !holds && isInteger(this.#typeOf(a))) this.#narrow(a, (type) => within(type, 0, 0));
    if (operation === "isTrue" && holds && isInteger(this.#typeOf(a))) this.#exclude(a, 0);
    if (operation === "isCount" && holds) this.#narrow(a, (type) => within(type, 0, MAX_WALKED));
  }

  /** That a is at most b. A test of that can also fail because of the pairs, unless both are numbers. */
  #assumeOrder(a: Value, b: Value, holds: boolean): void {
    const [left, right] = [this.#typeOf(a), this.#typeOf(b)];
    if (isNever(left) || isNever(right)) return;
    if (holds) {
      this.#narrow(a, (type) => within(type, -Infinity, right.high));
      this.#narrow(b, (type) => within(type, left.low, Infinity));
    } else if (isInteger(left) && isInteger(right)) {
      this.#narrow(a, (type) => within(type, right.low + 1, Infinity));
      this.#narrow(b, (type) => within(type, -Infinity, left.high - 1));
    }
  }

  #exclude(value: Value, excluded: Value): void {
    const constant = constantOf(this.#typeOf(excluded));
    if (constant === undefined || (constant !== 0 && !isInteger(this.#typeOf(value)))) return;
    this.#narrow(value, (type) =>
      within(type, type.low === constant ? constant + 1 : type.low, type.high === constant ? constant - 1 : type.high),
    );
  }

  /** Gives what the block yields, if it does. */
  #block(block: Block, prepare?: () => void): readonly Type[] | undefined {
    const length = this.#trail.length;
    prepare?.();
    for (const statement of block.statements) this.#statement(statement, this.#operands(statement));
    const types = this.#operands(block.exit);
    while (this.#trail.length > length) this.#narrowed.set(...this.#trail.pop()!);
    if (block.exit.kind === "continue") this.#flowInto(this.#carried.get(block.exit.label)!, types);
    return block.exit.kind === "yield" ? types : undefined;
  }

  #define(locals: readonly Local[], typeAt: (index: number) => Type): void {
    locals.forEach((local, i) => this.#types.set(local, typeAt(i)));
  }

  #statement(statement: Statement, operands: readonly Type[]): void {
    const { results } = statement;
    switch (statement.kind) {
      case "compute":
        this.#definitions.set(results[0], { ...statement, operation: specialized(statement.operation, operands) });
        return this.#define(results, () => resultType(statement.operation, operands));
      case "guard":
        return this.#assume(statement.operands[0], true);
      case "if":
        return this.#branch(statement);
      case "for":
        return this.#count(statement, operands);
      case "loop":
        return this.#repeat(statement, operands);
      case "call": {
        const routine = this.routines[statement.routine];
        this.#callers.set(routine, (this.#callers.get(routine) ?? new Set<Routine>()).add(this.#current));
        if (this.#flowInto(routine.parameters, operands)) this.#pending.add(routine);
        return this.#define(results, (i) => this.#typeOf(this.#returnsOf(routine, results.length)[i]));
      }
    }
    const closure = this.routines[routineIn(statement)!];
    if (closure && this.#flowInto(closure.captured, capturesIn(operands, closure))) this.#pending.add(closure);
    this.#define(results, () =>
      statement.kind === "quote"
        ? typeOfTerms(statement.terms)
        : statement.kind === "symbol"
          ? ANYTHING
          : statement.kind === "pop" && statement.isOperand
            ? OPERAND
            : SEQUENCE,
    );
  }

  #branch({ operands: [flag], arms, results }: StatementOf<"if">): void {
    const { low, high } = this.#typeOf(flag);
    const [yes, no] = arms.map((arm, i) => this.#block(arm, () => this.#assume(flag, i === 0)));
    this.#define(results, (i) => union((high >= 1 && yes?.[i]) || NEVER, (low <= 0 && no?.[i]) || NEVER));
    if (!yes !== !no) this.#assume(flag, !no);
  }

  #count({ index, results, body }: StatementOf<"for">, [count, ...first]: readonly Type[]): void {
    this.#types.set(index, isNever(count) ? NEVER : between(0, Math.max(0, count.high - 1)));
    this.#flowInto(results, first);
    while (this.#flowInto(results, this.#block(body) ?? []));
  }

  #repeat({ label, carried, results, body }: StatementOf<"loop">, first: readonly Type[]): void {
    this.#carried.set(label, carried);
    this.#flowInto(carried, first);
    for (let changes = -1; changes < this.#changes;) {
      changes = this.#changes;
      const yielded = this.#block(body);
      this.#define(results, (i) => yielded?.[i] ?? NEVER);
    }
  }
}

/** What each operand is at a statement or an exit, given all the tests that lead there. */
export function inferTypes(module: Module): ReadonlyMap<Statement | Exit, readonly Type[]> {
  return new Inference(routinesById(module)).atPlace;
}
