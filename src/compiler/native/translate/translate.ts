// An export's routines in the words of native code. The run-time stack goes, and a lazy map becomes a loop:
//
//   xs = pop; ys = map each xs; push ys      becomes      (xs) ys = for (i) length xs, 0 { … push ys, y }; yield ys
import { MAX_HELD } from "../../../../runtime/limits.js";
import type { Block, Exit, Local, Routine, Statement, StatementOf, Value } from "../../ir/ir.js";
import { rowOf } from "../../ir/operations/table.js";
import { capturesIn, isLocal } from "../../ir/walk.js";
import type { Signature } from "../../terms/types.js";
import type { Span } from "../../text/source.js";
import { fromPairs, fromTerms, integer } from "./data.js";
import { isQuick, readingOf, type Reading } from "./laziness.js";
import { translateOperation } from "./operations.js";
import { Locals, named, refuse, Untranslatable, Writer } from "./writer.js";

const ON_STACK = "what this leaves on the stack is not known until run time";

/** Of the IR's `empty`, which is a side of a pair and no value. */
const EMPTY = new Untranslatable("an element is not one value");

/** Writes the code for one element of a lazy list, or for one side of a pair. Nothing if that side is empty. */
type Element = (writer: Writer, key: Value) => Value | undefined;

export class Translator {
  readonly locals = new Locals();
  sharesWork = false;
  /** By their ids, which are as before. Nothing for one that cannot be translated. */
  readonly translated = new Map<number, Routine | undefined>();
  /** What a local has become, or why it has not. That matters only if it is used. */
  readonly #values = new Map<Local, Value | Untranslatable>();
  #stack: Value[] = [];
  /** Of the innermost block that is being written. */
  #writer!: Writer;
  /** What a quotation has taken from under its stack. Nothing where there is nothing there. */
  #taken: Local[] | undefined;

  constructor(
    private readonly routines: readonly Routine[],
    private readonly noteBail: (span: Span, reason: string) => void,
  ) {}

  entry(routine: Routine, { inputs, outputs }: Signature): Routine {
    const parameters = inputs.map(({ name }) => this.locals.fresh(name));
    const isRead = outputs.every(({ kind }) => kind === "list" || kind === "any" || kind === "bytes");
    return { ...routine, parameters, body: this.#body(routine, parameters, outputs.length, isRead), usesStack: false };
  }

  #body(routine: Routine, stack: Local[] | undefined, results: number | undefined, isGiven = false): Block {
    const outer = [this.#stack, this.#taken] as const;
    [this.#stack, this.#taken] = [[...(stack ?? [])], stack ? undefined : (routine.parameters as Local[])];
    const body = this.#written(routine.span, (writer) => {
      const exit = this.#statements(writer, routine.body, isGiven);
      if (exit.kind !== "yield" || results === undefined) return exit;
      return this.#stack.length === results ? { kind: "yield", operands: this.#stack } : refuse(ON_STACK);
    });
    [this.#stack, this.#taken] = outer;
    return body;
  }

  #routine(id: number, isGiven = false): void {
    if (this.translated.has(id)) return;
    const routine = this.routines[id];
    const isQuotation = routine.role === "quotation";
    this.translated.set(id, undefined);
    const [captured, parameters] = [this.#introduce(routine.captured), this.#introduce(routine.parameters)];
    const body = this.#body(
      { ...routine, parameters },
      isQuotation ? undefined : [],
      isQuotation ? 1 : undefined,
      isGiven,
    );
    this.translated.set(id, { ...routine, captured, parameters, body, usesStack: false });
  }

  #introduce(locals: readonly Local[]): Local[] {
    return locals.map((local) => this.#values.set(local, this.locals.fresh(local.name)).get(local) as Local);
  }

  #read(value: Value): Value {
    const known = isLocal(value) ? this.#values.get(value)! : integer(this.#writer, value);
    if (known instanceof Untranslatable) throw known;
    return known;
  }

  #side(value: Value): Value | undefined {
    return isLocal(value) && this.#values.get(value) === EMPTY ? undefined : this.#read(value);
  }

  #written(span: Span, write: (writer: Writer) => Exit): Block {
    const [outer, writer] = [this.#writer, new Writer(this.locals, span)];
    this.#writer = writer;
    try {
      return { statements: writer.statements, exit: write(writer) };
    } catch (thrown) {
      if (!(thrown instanceof Untranslatable)) throw thrown;
      if (thrown.reason) this.noteBail(writer.span, thrown.reason);
      return {
        statements: writer.statements,
        exit: { kind: "bail", operands: [], span: writer.span, reason: thrown.reason },
      };
    } finally {
      this.#writer = outer;
    }
  }

  /** One inside another must leave the stack as it found it. */
  #block(block: Block, span: Span): Block {
    const [stack, taken] = [this.#stack, this.#taken];
    [this.#stack, this.#taken] = [[], undefined];
    const written = this.#written(span, (writer) => {
      const exit = this.#statements(writer, block, false);
      return this.#stack.length === 0 ? exit : refuse(ON_STACK);
    });
    [this.#stack, this.#taken] = [stack, taken];
    return written;
  }

  #statements(writer: Writer, block: Block, isGiven: boolean): Exit {
    block.statements.forEach((statement, i) => {
      writer.span = statement.span;
      const value = this.#statement(writer, statement, () => readingOf(statement.results[0], block, i + 1, isGiven));
      const [result] = statement.results;
      if (value !== undefined)
        this.#values.set(result, value instanceof Untranslatable ? value : named(value, result.name));
    });
    const { exit } = block;
    if (exit.kind === "bail" || exit.kind === "unreachable") refuse("");
    return { ...exit, types: undefined, operands: exit.operands.map((operand) => this.#read(operand)) };
  }

  #statement(writer: Writer, statement: Statement, reading: () => Reading): Value | Untranslatable | void {
    const { span, results } = statement;
    const operands = (): Value[] => statement.operands.map((operand) => this.#read(operand));
    const add = (details: object): void =>
      void writer.statements.push({ ...statement, types: undefined, ...details } as Statement);
    switch (statement.kind) {
      case "compute":
        return this.#compute(writer, statement);
      case "quote":
        return this.#unlessRefused(() => this.#quote(writer, statement));
      case "map":
      case "tuple":
        return this.#lazy(writer, statement, reading());
      case "share":
        return;
      case "guard":
        return writer.guard(operands()[0]);
      case "if": {
        const [test] = operands();
        if (!isLocal(test)) return this.#inline(writer, statement.arms[test ? 0 : 1], results);
        const arms = statement.arms.map((arm) => this.#block(arm, span));
        return (
          this.#total(writer, statement, test) ?? add({ operands: [test], arms, results: this.#introduce(results) })
        );
      }
      case "for": {
        const [given, [index, ...carried]] = [operands(), this.#introduce([statement.index, ...results])];
        return add({ operands: given, index, results: carried, body: this.#block(statement.body, span) });
      }
      case "loop": {
        const [given, carried] = [operands(), this.#introduce(statement.carried)];
        return add({
          operands: given,
          carried,
          body: this.#block(statement.body, span),
          results: this.#introduce(results),
        });
      }
      case "call": {
        const given = this.routines[statement.routine].usesStack ? refuse(ON_STACK) : operands();
        this.#routine(statement.routine);
        return add({ operands: given, results: this.#introduce(results) });
      }
      case "push":
        return void this.#stack.push(...operands());
      case "pop":
        return this.#stack.pop() ?? this.#takeAnother();
      case "desolve":
        // It is taken to give one value for all that is on the stack, and bails if it takes any other number.
        return void this.#stack.push(writer.step("apply", [...operands(), ...this.#stack.splice(0)]));
      case "symbol":
        return new Untranslatable("a symbol is held only as `[$name]`");
      default:
        return refuse(ON_STACK);
    }
  }

  #takeAnother(): Local {
    if (!this.#taken) refuse(ON_STACK);
    this.#taken.unshift(this.locals.fresh());
    return this.#taken[0];
  }

  #inline(writer: Writer, block: Block, results: readonly Local[], isGiven = false): void {
    const exit = this.#statements(writer, block, isGiven);
    if (exit.kind !== "yield") refuse(ON_STACK);
    results.forEach((result, i) => this.#values.set(result, exit.operands[i]));
  }

  /** `sum` treats its first element apart, but only a text needs that. */
  #total(writer: Writer, { arms }: StatementOf<"if">, hasBegun: Value): Value | undefined {
    const [later, first] = arms.map(({ statements, exit }) => {
      const [only, more] = statements.filter(({ kind }) => kind !== "share");
      return only?.kind === "compute" && !more && exit.operands[0] === only.results[0] ? only : undefined;
    });
    if (first?.operation !== "firstTotal" || later?.operation !== "$add_or_join") return undefined;
    if (arms[0].exit.operands.length > 1 || later.operands[1] !== first.operands[0]) return undefined;
    const [total, item] = later.operands.map((operand) => this.#read(operand));
    const keepsTotal = writer.step("or", [hasBegun, writer.step("not", [writer.step("is_text", [item])])]);
    return translateOperation(writer, later.operation, [writer.choose(keepsTotal, total, writer.literal("")), item]);
  }

  #unlessRefused(make: () => Value): Value | Untranslatable {
    try {
      return make();
    } catch (thrown) {
      if (thrown instanceof Untranslatable) return thrown;
      throw thrown;
    }
  }

  #compute(writer: Writer, { operation, operands }: StatementOf<"compute">): Value | Untranslatable {
    if (operation === "$fail" || operation === "$mismatch") refuse("");
    if (operation === "empty" || operation === "flatKeys") return EMPTY;
    if (operation === "single" || operation === "pairs") {
      const size = operation === "single" ? 1 : operands.length / 2;
      const sides = (from: number): (Value | undefined)[] =>
        operands.slice(from, from + size).map((side) => this.#side(side));
      return this.#unlessRefused(() => fromPairs(writer, sides(0), sides(size)));
    }
    const given = operands.slice(0, operation === "keyAt" ? 2 : undefined).map((operand) => this.#read(operand));
    if (operation === "keyAt") return writer.step("item", given);
    if (operation === "append" && given.length > 2) refuse(EMPTY.reason);
    const folded = given.some(isLocal) ? undefined : rowOf(operation).fold?.(...(given as number[]));
    return folded === undefined ? translateOperation(writer, operation, given) : integer(writer, folded);
  }

  #quote(writer: Writer, { terms, captured, operands, code }: StatementOf<"quote">): Value {
    if (code === undefined) return fromTerms(writer, terms, (binder) => this.#read(operands[captured.indexOf(binder)]));
    const given = capturesIn(operands, this.routines[code]).map((operand) => this.#read(operand));
    this.#routine(code);
    return writer.step("closure", given, { code });
  }

  #lazy(writer: Writer, statement: StatementOf<"map" | "tuple">, reading: Reading): Value {
    const mapper = statement.written && statement.code !== undefined ? this.routines[statement.code] : undefined;
    if (!mapper || mapper.usesStack) return refuse("this is not compiled for one element at a time");
    if (statement.kind === "map" && statement.isAtOnce && !isQuick(mapper))
      return this.#atOnce(writer, statement, mapper, reading === "result");
    capturesIn(statement.operands, mapper).forEach((operand, i) =>
      this.#values.set(mapper.captured[i], isLocal(operand) ? this.#values.get(operand)! : operand),
    );
    const isGuess = !reading && !isQuick(mapper);
    const [result] = statement.results;
    const element = (inner: Writer, key: Value): Value | undefined => {
      this.#values.set(mapper.parameters[0], named(key, mapper.parameters[0].name));
      this.#inline(inner, mapper.body, [result], reading === "result");
      return this.#side(result);
    };
    if (isGuess) writer.step("guess", []);
    const list =
      statement.kind === "map"
        ? this.#mapped(writer, this.#read(statement.operands[0]), element, !reading && !isGuess)
        : this.#tuple(writer, statement, element);
    if (isGuess) writer.step("settle", []);
    return list;
  }

  #atOnce(writer: Writer, { operands }: Statement, mapper: Routine, isGiven: boolean): Value {
    const [list, ...captured] = [operands[0], ...capturesIn(operands, mapper)].map((operand) => this.#read(operand));
    this.sharesWork = true;
    this.#routine(mapper.id, isGiven);
    return writer.step("map at once", [list, writer.step("closure", captured, { code: mapper.id })]);
  }

  #tuple(writer: Writer, { size, hasValues }: StatementOf<"tuple">, element: Element): Value {
    const side = (first: number): (Value | undefined)[] =>
      Array.from({ length: size }, (_, i) => element(writer, first + i));
    return fromPairs(writer, side(0), hasValues ? side(size) : []);
  }

  #mapped(writer: Writer, source: Value, element: Element, isCounted: boolean): Value {
    const [first, count = writer.step("length", [source])] = this.locals.stepOf(source, "range")?.operands ?? [];
    const [index, list] = [this.locals.fresh(), this.locals.fresh()];
    const body = this.#written(writer.span, (inner) => {
      const key =
        first === undefined
          ? inner.step("item", [source, index])
          : first === 0
            ? index
            : inner.step("add", [index, first]);
      return { kind: "yield", operands: [inner.step("push", [list, element(inner, key) ?? refuse(EMPTY.reason)])] };
    });
    if (isCounted) writer.step("guessing", [count]);
    if (first !== undefined) writer.guard(writer.step("le", [count, MAX_HELD]));
    writer.statements.push({ kind: "for", operands: [count, 0], results: [list], index, body, span: writer.span });
    return list;
  }
}
