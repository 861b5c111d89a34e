// Drops what the sorts decide, applies the rules, and then drops what nothing needs.
import type { Block, Exit, Local, Statement, Value } from "../../ir/ir.js";
import { Liveness } from "../../ir/liveness.js";
import { isLocal, statementsOf } from "../../ir/walk.js";
import type { Span } from "../../text/source.js";
import type { Inference, Routines } from "../infer.js";
import { constantOf, INTEGER, is, isWithin, isZeroOr, LIST, MAP, may, NEVER, type Sort } from "../sorts/sort.js";
import { named, Writer } from "../translate/writer.js";
import { isShift } from "../words/bits.js";
import { areIntegers } from "../words/numbers.js";
import type { Step } from "../words/row.js";
import { nativeWords } from "../words/table.js";
import { integerRules } from "./integers.js";
import { recordRules } from "./records.js";
import type { Rule } from "./rule.js";

const logicRules: Record<string, Rule> = {
  "signed size": ({ writer }, { operands }, sort) =>
    is(sort, INTEGER) ? operands[0] : is(sort, LIST) && writer.step("length", operands),
  truth: (_, { operands }, sort) => isWithin(sort, 0, 1) && operands[0],
  not: ({ writer }, { operands }) => writer.locals.stepOf(operands[0], "not")?.operands[0],
  and: (_, { operands }, x, y) => (x.low === 1 ? operands[1] : y.low === 1 && operands[0]),
  or: (_, { operands }, x, y) => (x.high === 0 ? operands[1] : y.high === 0 && operands[0]),
};

const RULES = new Map(Object.entries({ ...logicRules, ...recordRules, ...integerRules }));

const bailing = (span: Span): Exit => ({ kind: "bail", operands: [], span, reason: "" });

/** For where control does not come. After a branch or a loop, every way has already left. */
function ending({ statements, span }: Writer): Exit {
  const kind = statements.at(-1)?.kind;
  return kind === "if" || kind === "loop" ? { kind: "unreachable", operands: [] } : bailing(span);
}

class Simplifier {
  hasChanged = false;
  readonly #replaced = new Map<Local, Value>();
  /** Of the steps as they are now written. */
  readonly #sortsAt = new Map<Step, readonly Sort[]>();
  readonly #carried = new Map<number, readonly Local[]>();

  constructor(private readonly inference: Inference) {}

  #change<Result>(result: Result): Result {
    this.hasChanged = true;
    return result;
  }

  #operands(place: Statement | Exit): Value[] {
    const sorts = this.inference.sortsAt.get(place)!;
    return place.operands.map((operand, i) => {
      const constant = isLocal(operand) ? constantOf(sorts[i]) : undefined;
      return constant === undefined ? (this.#replaced.get(operand as Local) ?? operand) : this.#change(constant);
    });
  }

  /** A 0 that starts a list or a map is made as one, so that it need never be tested for. */
  #giving(writer: Writer, values: readonly Value[], receivers: readonly Local[]): Value[] {
    return values.map((value, i) => {
      const sort = this.inference.sorts.get(receivers[i]) ?? NEVER;
      if (value === 0 && may(sort, LIST) && isZeroOr(sort, LIST)) return this.#change(writer.step("list", []));
      const isTable = may(sort, MAP) && isZeroOr(sort, MAP) && sort.origins.every(({ isRecord }) => !isRecord);
      return value === 0 && isTable ? this.#change(writer.step("record", [], { keys: [] })) : value;
    });
  }

  block(block: Block, span: Span, receivers: readonly Local[]): Block {
    const writer = new Writer(this.inference.locals, span);
    const exit = this.#addTo(writer, block);
    const operands = this.#giving(
      writer,
      exit.operands,
      exit.kind === "continue" ? this.#carried.get(exit.label)! : receivers,
    );
    return { statements: writer.statements, exit: { ...exit, operands } };
  }

  /** Adds a block's statements to others, and gives its exit. */
  #addTo(writer: Writer, { statements, exit }: Block): Exit {
    const { sortsAt } = this.inference;
    for (const statement of statements) {
      if (!sortsAt.has(statement)) return this.#change(ending(writer));
      writer.span = statement.span;
      const ended = this.#add(writer, statement, this.#operands(statement));
      if (ended) return ended;
    }
    if (exit.kind === "unreachable" && sortsAt.has(exit)) return this.#change(bailing(writer.span));
    if (sortsAt.has(exit)) return { ...exit, operands: this.#operands(exit) };
    return exit.kind === ending(writer).kind ? exit : this.#change(ending(writer));
  }

  /** Gives an exit if control does not go on. */
  #add(writer: Writer, statement: Statement, operands: Value[]): Exit | void {
    const [{ span, results }, [first, ...rest]] = [statement, operands];
    const add = (details: object): void =>
      void writer.statements.push({ ...statement, operands, ...details } as Statement);
    switch (statement.kind) {
      case "guard":
        return isLocal(first) ? add({}) : this.#change(first ? undefined : bailing(span));
      case "if": {
        if (isLocal(first)) return add({ arms: statement.arms.map((arm) => this.block(arm, span, results)) });
        const exit = this.#change(this.#addTo(writer, statement.arms[first ? 0 : 1]));
        if (exit.kind !== "yield") return exit;
        return results.forEach((result, i) => this.#replaced.set(result, named(exit.operands[i], result.name)));
      }
      case "for":
        return add({
          operands: [this.#count(first), ...this.#giving(writer, rest, results)],
          body: this.block(statement.body, span, results),
        });
      case "loop":
        this.#carried.set(statement.label, statement.carried);
        return add({
          operands: this.#giving(writer, operands, statement.carried),
          body: this.block(statement.body, span, results),
        });
      case "native":
        return this.#step(writer, statement, operands);
      default:
        return add({});
    }
  }

  /** A loop needs no help to run for no turns, nor to stop before 2^52. */
  #count(count: Value): Value {
    const step = this.inference.locals.stepOf(count);
    const isIdle =
      (step?.word === "max" && step.operands[1] === 0) || (step?.word === "min" && step.operands[1] === 2 ** 52);
    return isIdle ? this.#change(this.#count(step.operands[0])) : count;
  }

  #step(writer: Writer, original: Step, operands: Value[]): Exit | void {
    const { inference } = this;
    const [sorts, [result]] = [inference.sortsAt.get(original)!, original.results];
    if (inference.sorts.get(result)!.kinds === 0) return this.#change(bailing(original.span));
    const isPure = nativeWords.get(original.word)!.isTotal?.(inference.questionAbout(original), ...sorts) ?? false;
    const step = { ...original, operands, isPure };
    const simpler = RULES.get(step.word)?.({ writer, sortsAt: (each) => this.#sortsAt.get(each)! }, step, ...sorts);
    if (simpler !== undefined && simpler !== false)
      return void this.#replaced.set(result, this.#change(named(simpler, result.name)));
    // Integers whose result no one needs would be no fault, however large.
    step.isPure ||=
      /^(add|sub|multiply|b(and|or|xor)|shl)$/.test(step.word) &&
      areIntegers(0, ...sorts) &&
      (step.word !== "shl" || isShift(sorts[1]));
    this.#sortsAt.set(step, sorts);
    writer.statements.push(inference.locals.note(step));
  }
}

/** Nothing if there is nothing to change. */
export function simplified(inference: Inference): Routines | undefined {
  const simplifier = new Simplifier(inference);
  const routines = new Map(inference.routines);
  for (const routine of inference.reached) {
    const whole = { ...routine, body: simplifier.block(routine.body, routine.span, []) };
    const liveness = new Liveness(whole.body);
    const needed = liveness.mark();
    simplifier.hasChanged ||= needed.length < statementsOf(whole).length;
    routines.set(routine.id, { ...whole, body: liveness.pruned() });
  }
  return simplifier.hasChanged ? routines : undefined;
}
