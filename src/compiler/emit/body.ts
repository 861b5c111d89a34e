// A routine's statements as JavaScript.
import type * as ES from "estree";
import type { Scalar } from "../../../runtime/values.js";
import type { Exit, Local, Routine, Statement, StatementOf } from "../ir/ir.js";
import type { Helper, Operand } from "../ir/operations/site.js";
import { PORTABLE } from "../ir/operations/strict.js";
import { emitOperation, rowOf } from "../ir/operations/table.js";
import { ANYTHING, exactly, isNever } from "../ir/types.js";
import { capturesIn, isLocal } from "../ir/walk.js";
import * as b from "../js/builders.js";
import { isQuotation, measure } from "../terms/measure.js";
import type { TermWriter } from "../terms/term-writer.js";
import type { Span } from "../text/source.js";
import { Flow, RETURN, type Control, type Sink } from "./flow.js";
import { placed } from "./print.js";
import { Probes } from "./probes.js";
import { Variables } from "./variables.js";

/** What the routines of one module share. */
export interface Surroundings {
  /** By their ids. */
  readonly routines: readonly Routine[];
  readonly helper: Helper;
  readonly writer: TermWriter;
  readonly closures: { make(maker: ES.Expression, captured: readonly ES.Expression[]): ES.Expression };
  /** A function's name, or that of its twin that recurses in the heap. */
  nameOf(routine: Routine, onHeap?: boolean): ES.Identifier;
  /** The variable that keeps a constant once it has been made. */
  constantFor(key: string | object, name?: string): ES.Identifier;
  /** The number by which a scope keeps a term that has symbols. */
  numberOf(text: string): number;
  /** A constant of the module, which is made when that is loaded. */
  valueFor(scalar: Scalar): ES.Identifier;
  placeFor(span: Span, written: string | undefined): ES.Identifier;
  noteFallback(span: Span, reason: string): void;
  readonly probes?: Probes;
}

export const [STACK, SCOPE, DEPTH] = ["stack", "scope", "depth"].map(b.id);

export class BodyEmitter {
  readonly variables = new Variables();
  /** The flags that are held as JavaScript's conditions, and so may be true or false. */
  readonly #conditions = new Set<Local>();
  readonly #flow = new Flow(this.variables, {
    operands: (place) => this.#operands(place),
    statement: (statement, sink) => this.#statement(statement, sink),
    bail: (exit) => this.#bail(exit),
    tick: () => b.statement(this.#call("tick")),
    probes: () => this.around.probes,
  });

  constructor(
    private readonly around: Surroundings,
    private readonly routine: Routine,
    private readonly onHeap = false,
  ) {}

  emit(): ES.Statement[] {
    return this.#flow.block(this.routine.body, RETURN);
  }

  #operands({ operands, types }: Statement | Exit): Operand[] {
    return operands.map((value, i) => {
      if (!isLocal(value)) return { js: b.number(value), test: b.number(value), type: exactly(value), isList: false };
      const [test, type = ANYTHING] = [this.variables.read(value), types?.[i]];
      return {
        js: this.#conditions.has(value) ? b.conditional(test, b.number(1), b.number(0)) : test,
        test,
        type: isNever(type) ? ANYTHING : type,
        isList: value.isList ?? false,
      };
    });
  }

  #values(place: Statement | Exit): ES.Expression[] {
    return this.#operands(place).map(({ js }) => js);
  }

  #call(name: string, ...args: ES.Expression[]): ES.Expression {
    return b.call(this.around.helper(name), ...args);
  }

  #statement(statement: Statement, sink: Sink | undefined): ES.Statement[] {
    const { variables, around } = this;
    const { results, span } = statement;
    const values = this.#values(statement);
    if (statement.fallback) around.noteFallback(span, statement.fallback);
    switch (statement.kind) {
      case "compute": {
        const { operation } = statement;
        const computed = emitOperation(
          operation,
          this.#operands(statement),
          around.helper,
          () => around.placeFor(span, statement.written),
          statement.inPlace,
        );
        const { name, hasEffect, mayFault } = rowOf(operation);
        const js = statement.once ? b.once(around.constantFor(results[0]), computed) : computed;
        if (rowOf(operation).gives === "flag") this.#conditions.add(results[0]);
        return variables.define(results[0], placed(js, span), name, {
          isPure: !statement.inPlace && (!hasEffect || mayFault),
          mayFault,
        });
      }
      case "quote":
        return variables.define(results[0], placed(this.#quote(statement, values), span), "quoted");
      case "symbol":
        return variables.define(results[0], this.#call("symbol", SCOPE, b.string(statement.name)), "symbol");
      case "map":
        return variables.define(results[0], placed(this.#map(statement, values), span), "mapped");
      case "tuple":
        return variables.define(results[0], placed(this.#tuple(statement, values), span), "tuple");
      case "share":
        return [b.statement(this.#call("share", values[0]))];
      case "guard":
        return this.#guard(statement);
      case "unpack":
      case "spread":
        return variables.receiveAll(results, this.#call(statement.kind, values[0], b.number(results.length)));
      case "pop":
        return variables.receive(results, this.#call(statement.isOperand ? "popOperand" : "pop", STACK), "operand");
      case "desolve":
        return [b.statement(this.#call(statement.isWhole ? "desolveWhole" : "desolve", STACK, values[0]))];
      case "push":
      case "run":
        return [b.statement(this.#call(statement.kind, STACK, values[0]))];
      case "call": {
        const js = placed(this.#invoke(statement, values, sink === RETURN), span);
        if (sink === RETURN) return [b.returns(js)];
        return [
          ...variables.receive(results, js),
          ...(sink?.take(results.map((result) => variables.read(result))) ?? []),
        ];
      }
      default:
        return this.#flow.control(statement as Control, sink);
    }
  }

  #quote({ terms, captured, code }: StatementOf<"quote">, operands: ES.Expression[]): ES.Expression {
    if (terms.length === 1 && terms[0].kind === "text") return b.string(terms[0].value);
    const { around } = this;
    if (terms.length === 1 && terms[0].kind === "scalar") return around.valueFor(terms[0].value);
    const [text, values] = [around.writer.write(terms, captured), operands.slice(0, captured.length)];
    const [splices, isSymbolic] = [captured.some(({ eager }) => eager), measure(terms).symbolic];
    if (code !== undefined || (captured.length > 0 && !splices && terms.length === 1 && isQuotation(terms[0]))) {
      const compiled = code === undefined ? [] : [this.#closure(around.routines[code], operands)];
      const js = this.#call(splices ? "splicing" : "quotation", SCOPE, b.string(text), b.array(values), ...compiled);
      return operands.length > 0 || isSymbolic ? js : b.once(around.constantFor(around.routines[code!]), js);
    }
    if (captured.length === 0 && isSymbolic)
      return this.#call("term", SCOPE, b.number(around.numberOf(text)), b.string(text));
    const js = this.#call("fill", SCOPE, b.string(text), ...values);
    return captured.length > 0 ? js : b.once(around.constantFor(text), js);
  }

  #bail({ span, reason }: { span: Span; reason: string }): ES.Statement {
    const bail = b.statement(this.#call("bail"));
    const { probes } = this.around;
    return probes ? b.block([probes.at({ span, reason, isGuard: true }), bail]) : bail;
  }

  #guard(guard: StatementOf<"guard">): ES.Statement[] {
    const [[{ test, type }], { span }, bail] = [this.#operands(guard), guard, this.#bail(guard)];
    if (type.high > 0) return [b.when(b.unary("!", test), bail)];
    this.around.noteFallback(
      span,
      "compiled code cannot take what arrives here, so the rewriter starts the call again",
    );
    return [bail];
  }

  #closure(routine: Routine, operands: ES.Expression[], mayCross = routine.role === "quotation"): ES.Expression {
    const [maker, captured] = [
      this.around.nameOf(routine),
      [...capturesIn(operands, routine), ...(routine.usesScope ? [SCOPE] : [])],
    ];
    return mayCross ? this.around.closures.make(maker, captured) : b.call(maker, ...captured);
  }

  #map({ code, span, written, isAtOnce }: StatementOf<"map">, operands: ES.Expression[]): ES.Expression {
    const [list, quotation, steps] = operands;
    const each = this.around.routines[code!];
    if (each && isAtOnce)
      return this.#call("mapAtOnce", list, this.#closure(each, operands, true), this.around.helper(PORTABLE));
    const closure = (): ES.Expression[] => (each ? [this.#closure(each, operands)] : []);
    const lazily = written
      ? this.#call("$map", list, quotation, this.around.placeFor(span, written), ...closure())
      : each
        ? this.#call("map", list, quotation, steps, ...closure())
        : this.#call("rewrite", this.#call("multiply", list, quotation), steps);
    return each ? b.logical(this.#call("mapSoon", list, ...closure(), this.#attempts(each)), "??", lazily) : lazily;
  }

  #tuple({ code, size, hasValues, span, written }: StatementOf<"tuple">, operands: ES.Expression[]): ES.Expression {
    const [source, steps] = operands;
    const each = this.around.routines[code!];
    const closure = (): ES.Expression[] => (each ? [this.#closure(each, operands)] : []);
    const lazily = written
      ? this.#call("$eval", source, this.around.placeFor(span, written), ...closure())
      : this.#call(each ? "tuple" : "rewrite", source, steps, ...closure());
    const shape = [b.number(size), b.number(Number(hasValues))];
    return each
      ? b.logical(this.#call("tupleSoon", ...shape, ...closure(), this.#attempts(each)), "??", lazily)
      : lazily;
  }

  #attempts(mapper: Routine): ES.Expression {
    return b.once(this.around.constantFor(mapper, "attempts"), b.construct(this.around.helper("Attempts")));
  }

  #invoke({ routine: id, once }: StatementOf<"call">, values: ES.Expression[], isTail: boolean): ES.Expression {
    const routine = this.around.routines[id];
    const { usesScope: scope, cycle } = routine;
    if (once) {
      const name = this.around.nameOf(routine);
      return scope ? this.#call("remembered", SCOPE, name) : b.once(this.around.constantFor(routine), b.call(name));
    }
    const args = [...values, ...(routine.usesStack ? [STACK] : []), ...(scope ? [SCOPE] : [])];
    const recurses = cycle !== undefined && cycle === this.routine.cycle;
    if (recurses && this.onHeap) {
      const call = b.call(this.around.nameOf(routine, true), ...args);
      return isTail
        ? b.construct(this.around.helper("TailCall"), call)
        : { type: "YieldExpression", argument: call, delegate: false };
    }
    return b.call(
      this.around.nameOf(routine),
      ...args,
      ...(cycle !== undefined ? [recurses ? b.binary(DEPTH, "+", b.number(1)) : this.#call("firstDepth")] : []),
    );
  }
}
