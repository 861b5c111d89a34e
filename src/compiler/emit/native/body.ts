// A routine of native code as JavaScript.
import type * as ES from "estree";
import type { Exit, Local, Routine, Statement, StatementOf, Value } from "../../ir/ir.js";
import { eachStatement, isLocal } from "../../ir/walk.js";
import * as b from "../../js/builders.js";
import { isChangeable, itemsOf } from "../../native/sorts/parts.js";
import { LIST, MAP } from "../../native/sorts/sort.js";
import { isSigned, isUnsigned } from "../../native/words/bits.js";
import { literalOf } from "../../native/words/making.js";
import type { Step } from "../../native/words/row.js";
import { nativeWords } from "../../native/words/table.js";
import { asFlag, method, Use, type Held } from "../../native/words/use.js";
import { Flow, RETURN, type Control, type Sink } from "../flow.js";
import { placed } from "../print.js";
import { Variables } from "../variables.js";
import type { Shelf } from "./shelf.js";
import { onlyTested } from "./tested.js";

const isFlag = (js: ES.Expression): js is ES.ConditionalExpression =>
  js.type === "ConditionalExpression" &&
  (js.consequent as ES.Literal).value === 1 &&
  (js.alternate as ES.Literal).value === 0;

/** The engine would hold a table of 32-bit words as floats, and convert each that is read. */
function packed(use: Use, js: ES.Expression): ES.Expression {
  const items = itemsOf(use.result);
  const isWords = use.result.kinds === LIST && isUnsigned(items) && !isSigned(items);
  return isWords ? method(b.id("Uint32Array"), "from", js) : js;
}

export class NativeBody {
  readonly variables = new Variables();
  /** The flags that are held as JavaScript's conditions. */
  readonly #conditions: Set<Local>;
  /** The operands, by their places, of which only the truth matters. */
  readonly #tested: (place: Statement | Exit, index: number) => boolean;
  /** Lists and records that never change, and are made once. */
  readonly #constants = new Map<Local, ES.Expression>();
  readonly #flow = new Flow(this.variables, {
    operands: (place) => place.operands.map((_, i) => ({ js: this.#read(place, i), test: this.#read(place, i) })),
    statement: (statement, sink) => this.#statement(statement, sink),
    bail: () => b.returns(this.shelf.call("bail")),
    tick: (loop) => this.tick(loop.body),
    probes: () => undefined,
  });

  constructor(
    private readonly shelf: Shelf,
    private readonly routine: Routine,
  ) {
    [this.#conditions, this.#tested] = onlyTested(routine, shelf.native.inference);
  }

  emit(sink: Sink): ES.Statement[] {
    return this.#flow.block(this.routine.body, sink);
  }

  /** The variables that hold conditions. */
  get conditions(): Set<ES.Node> {
    return new Set([...this.#conditions].map((local) => this.variables.read(local)));
  }

  /** Work that may fill the memory is always counted, as that is what has the memory looked at. */
  tick(body: Routine["body"]): ES.Statement {
    let allocates = false;
    eachStatement(body, (statement) => (allocates ||= statement.kind === "native" && this.#allocates(statement)));
    const spend = b.statement(this.shelf.call("spend", b.number(1)));
    return allocates ? spend : b.when(b.member(this.shelf.helper("meter"), "isOn"), spend);
  }

  #allocates({ word, results }: Step): boolean {
    const { origins } = this.shelf.native.inference.sorts.get(results[0])!;
    return (
      nativeWords.get(word)!.allocates ??
      (word.includes("put") && origins.some(({ kind, parts }) => kind === MAP && !parts))
    );
  }

  #value(value: Value, isTested = false): ES.Expression {
    const literal = this.shelf.native.inference.locals.constantOf(value);
    if (literal !== undefined || !isLocal(value)) return literalOf(literal as string | number | null);
    const constant = this.#constants.get(value);
    if (constant)
      return this.shelf.named(value, value.name ?? "constant", (name) => this.shelf.constants.push([name, constant]));
    return this.#conditions.has(value) && !isTested ? asFlag(this.variables.read(value)) : this.variables.read(value);
  }

  #read(place: Statement | Exit, index: number): ES.Expression {
    return this.#value(place.operands[index], this.#tested(place, index));
  }

  #use(result: Local, step?: Step): Use {
    const { inference, inPlace, unchecked } = this.shelf.native;
    const details = step && unchecked.has(step) ? { value: "unchecked" } : step;
    return new Use(this.shelf.around(this.variables), inference.sorts.get(result)!, details, step && inPlace.has(step));
  }

  #statement(statement: Statement, sink: Sink | undefined): ES.Statement[] {
    switch (statement.kind) {
      case "native":
        return this.#step(statement);
      case "guard":
        return [b.when(b.unary("!", this.#read(statement, 0)), b.statement(this.shelf.call("bail")))];
      case "share":
        return this.#share(statement.operands as Local[]);
      case "call":
        return this.#call(statement, sink);
      default:
        return this.#flow.control(statement as Control, sink);
    }
  }

  #share([local, whole]: Local[]): ES.Statement[] {
    const [use, { sorts }] = [this.#use(local), this.shelf.native.inference];
    const isMarked = whole && use.isMarked(sorts.get(whole)!, this.#value(whole));
    if (!isChangeable(use.result) || (whole && !isMarked)) return [];
    const mark = b.statement(use.shared(use.result, this.#value(local)));
    return [isMarked ? b.when(isMarked, mark) : mark];
  }

  #call(call: StatementOf<"call">, sink: Sink | undefined): ES.Statement[] {
    const [{ shelf, variables }, { results, routine }] = [this, call];
    let js = b.call(
      shelf.around(variables).functionFor(routine),
      ...call.operands.map((operand) => this.#value(operand)),
    );
    if (call.once && results.length === 1) {
      const use = this.#use(results[0]);
      const name = shelf.named(`once ${routine}`, "constant", (made) => shelf.constants.push([made]));
      js = b.once(name, use.shared(use.result, packed(use, js)));
    }
    if (sink === RETURN) return [b.returns(placed(js, call.span))];
    const code = variables.receive(results, placed(js, call.span));
    return [...code, ...(sink?.take(results.map((result) => variables.read(result))) ?? [])];
  }

  #isConstant(step: Step): boolean {
    const { locals, sorts } = this.shelf.native.inference;
    const isFixed = (value: Value): boolean =>
      locals.constantOf(value) !== undefined || this.#constants.has(value as Local);
    return (
      ["list", "record", "tag"].includes(step.word) &&
      step.operands.every(isFixed) &&
      !isChangeable(sorts.get(step.results[0])!)
    );
  }

  #step(step: Step): ES.Statement[] {
    const [{ inference }, [result], { variables }] = [this.shelf.native, step.results, this];
    if (step.word === "literal") return [];
    const [row, use, isConstant] = [nativeWords.get(step.word)!, this.#use(result, step), this.#isConstant(step)];
    const operands = step.operands.map((operand, i): Held => ({
      js: (isConstant && this.#constants.get(operand as Local)) || this.#read(step, i),
      sort: inference.sortsAt.get(step)![i],
      constant: inference.locals.constantOf(operand),
    }));
    const isNeverRun = step.code !== undefined && !inference.reached.has(inference.routines.get(step.code)!);
    const js = isNeverRun ? b.thunk(use.bail()) : row.js(use, ...operands);
    if (isConstant) return (this.#constants.set(result, js.type === "NewExpression" ? b.pure(js) : js), []);
    if (isFlag(js)) this.#conditions.add(result);
    const isOwn = use.code.some((made) => made.type === "VariableDeclaration" && made.declarations[0].id === js);
    if (isOwn && result.name) variables.all.set(Object.assign(js, { name: result.name }), { isNamed: true });
    const value = isFlag(js) ? js.test : js;
    const name =
      row.name === "part" && typeof operands[1].constant === "string" ? operands[1].constant.slice(0, 20) : row.name;
    const traits = { isPure: row.name !== "nothing", mayFault: !step.isPure };
    return [
      ...use.code,
      ...variables.define(result, value.type === "Identifier" ? value : placed(value, step.span), name, traits),
    ];
  }
}
