// A typed export that only reads fields, computes and branches is written on JavaScript's own values, and so needs
// neither the rewriter nor sequences: `order.price * order.count` is just that, with a call for what is not exact.

import type * as ES from "estree";
import type { Block, Local, Routine, Statement, StatementOf, Value } from "../ir/ir.js";
import { math, type Helper } from "../ir/operations/site.js";
import { rowOf, type Operation } from "../ir/operations/table.js";
import { isLocal } from "../ir/walk.js";
import * as b from "../js/builders.js";
import { isIdentifierName } from "../js/builders.js";
import { typesIn, type DeclaredType, type RecordType, type Signature } from "../terms/types.js";
import type { Constants } from "./constants.js";
import { nodesIn } from "./inline.js";
import { placed } from "./print.js";
import type { Emitted } from "./routines.js";
import { tidy } from "./tidy.js";
import { Variables } from "./variables.js";

/** What a value may be: a number, a text, null, or else one record. */
type Sorts = number | RecordType;
const [NUMBER, TEXT, NOTHING] = [1, 2, 4];

interface Held {
  readonly js: ES.Expression;
  readonly sorts: Sorts;
}

/** The export is then compiled as any other is. */
class NeedsSequences {}

function giveUp(): never {
  throw new NeedsSequences();
}

function sortsOf(type: DeclaredType): Sorts {
  if (type.kind === "optional") return scalarSorts(sortsOf(type.item)) | NOTHING;
  if (type.kind === "record") return type;
  return type.kind === "text" ? TEXT : ["int", "bigint", "number", "bool"].includes(type.kind) ? NUMBER : giveUp();
}

const scalarSorts = (sorts: Sorts): number => (typeof sorts === "number" ? sorts : giveUp());

/** By the operations of the IR that each does the work of. */
const ARITHMETIC: Readonly<Record<string, readonly [operator: ES.BinaryOperator, helper: string]>> = Object.fromEntries(
  (
    [
      [["$add_or_join", "operands +", "add"], "+", "unboxedSum"],
      [["$sub", "subtract"], "-", "unboxedDifference"],
      [["$multiply_or_repeat", "operands *", "multiply"], "*", "unboxedProduct"],
      [["$divide"], "/", "unboxedQuotient"],
    ] as const
  ).flatMap(([operations, ...rest]) => operations.map((operation) => [operation, rest])),
);

const COMPARISONS: Readonly<Record<string, ES.BinaryOperator>> = {
  $le: "<=",
  isMinimum: "<=",
  $ge: ">=",
  isMaximum: ">=",
};

const asFlag = (test: ES.Expression): Held => ({ js: b.conditional(test, b.number(1), b.number(0)), sorts: NUMBER });
const all = (tests: ES.Expression[]): ES.Expression => tests.reduce((before, test) => b.logical(before, "&&", test));

class UnboxedEmitter {
  readonly variables = new Variables();
  readonly #held = new Map<Local, Held>();
  readonly #pushed: Held[] = [];

  constructor(
    private readonly constants: Constants,
    private readonly helper: Helper,
    /** The last is popped first. */
    private readonly inputs: Held[],
  ) {}

  /** Gives what is left on the stack. */
  body(block: Block, code: ES.Statement[]): Held[] {
    this.#block(block, code, true);
    return block.exit.kind === "yield" ? [...this.inputs, ...this.#pushed] : [];
  }

  #read(value: Value): Held {
    return isLocal(value) ? this.#held.get(value)! : { js: b.number(value), sorts: NUMBER };
  }

  #block({ statements, exit }: Block, code: ES.Statement[], isOutermost = false): void {
    if (exit.kind === "bail" || exit.kind === "continue") giveUp();
    for (const statement of statements) {
      if (isOutermost && statement.kind === "pop") this.#held.set(statement.results[0], this.inputs.pop() ?? giveUp());
      else if (isOutermost && statement.kind === "push") this.#pushed.push(this.#read(statement.operands[0]));
      else code.push(...this.#statement(statement).map((node) => placed(node, statement.span)));
    }
  }

  #statement(statement: Statement): ES.Statement[] {
    const { results } = statement;
    const operands = statement.operands.map((operand) => this.#read(operand));
    if (statement.kind === "if") return this.#if(statement, operands[0]);
    if (statement.kind === "guard" && operands[0].js.type === "Literal" && operands[0].js.value === 1) return [];
    const [term, more] = statement.kind === "quote" ? statement.terms : [];
    const scalar = !more && term?.kind === "scalar" ? term.value.value : undefined;
    const { js, sorts } =
      statement.kind === "compute"
        ? this.#compute(statement, operands)
        : scalar === undefined
          ? giveUp()
          : typeof scalar === "number"
            ? { js: b.number(scalar), sorts: NUMBER }
            : { js: scalar === null ? b.nullLiteral() : b.string(scalar), sorts: scalar === null ? NOTHING : TEXT };
    const name = statement.kind === "compute" ? rowOf(statement.operation).name : "value";
    const mayFault = nodesIn(js).some(({ type }) => type === "CallExpression");
    const declarations = this.variables.define(results[0], js, name, { isPure: true, mayFault });
    this.#held.set(results[0], { js: this.variables.read(results[0]), sorts });
    return declarations;
  }

  #if({ arms, results }: StatementOf<"if">, flag: Held): ES.Statement[] {
    const declarations = results.map((result) => this.variables.declare(result, undefined, "result"));
    const sorts = results.map(() => 0);
    const [yes, no] = arms.map((arm) => {
      const code: ES.Statement[] = [];
      this.#block(arm, code);
      if (arm.exit.kind !== "yield") return b.block(code);
      const yielded = arm.exit.operands.map((operand) => this.#read(operand));
      yielded.forEach((value, i) => (sorts[i] |= scalarSorts(value.sorts)));
      return b.block([
        ...code,
        ...this.variables.move(
          results,
          yielded.map(({ js }) => js),
        ),
      ]);
    });
    results.forEach((result, i) => this.#held.set(result, { js: this.variables.read(result), sorts: sorts[i] }));
    return [...declarations, b.when(flag.js, yes, no)];
  }

  #compute({ operation, span, written }: StatementOf<"compute">, operands: readonly Held[]): Held {
    const [x, y = x] = operands;
    if (operation === "$get" || operation === "$at_or_get") {
      const key = y.js.type === "Literal" && y.js.value;
      const field = (typeof x.sorts === "object" && x.sorts.fields.find(({ name }) => name === key)) || giveUp();
      return { js: b.member(x.js, isIdentifierName(field.name) ? field.name : y.js), sorts: sortsOf(field.type) };
    }
    if (operation === "isOperand") return { js: b.number(1), sorts: NUMBER };
    const sorts = scalarSorts(x.sorts) | scalarSorts(y.sorts);
    const call = (name: string): ES.Expression =>
      b.call(this.helper(name), ...operands.map(({ js }) => js), this.constants.placeFor(span, written));
    if (ARITHMETIC[operation]) return this.#arithmetic(operation, x, y, call(ARITHMETIC[operation][1]));
    if (COMPARISONS[operation] && !(sorts & TEXT)) {
      const [left, right] = sorts === NUMBER ? [x.js, y.js] : [call("unboxedOrder"), b.number(0)];
      return asFlag(b.binary(left, COMPARISONS[operation], right));
    }
    switch (operation) {
      case "$eq":
      case "equals":
        return asFlag(b.binary(x.js, "===", y.js));
      case "$is_null":
        return asFlag(b.binary(x.js, "===", b.nullLiteral()));
      case "isTrue":
        return asFlag(x.js);
      case "not":
        return asFlag(b.unary("!", x.js));
      case "and":
      case "or":
        return { js: b.logical(x.js, operation === "and" ? "&&" : "||", y.js), sorts };
      case "$min":
      case "$max":
        return sorts === NUMBER
          ? { js: b.conditional(b.binary(x.js, operation === "$min" ? "<=" : ">=", y.js), x.js, y.js), sorts }
          : giveUp();
      case "$fail":
        return { js: call("unboxedFailure"), sorts };
      default:
        return giveUp();
    }
  }

  #arithmetic(operation: Operation, x: Held, y: Held, general: ES.Expression): Held {
    const [operator] = ARITHMETIC[operation];
    const sorts = (x.sorts as number) | (y.sorts as number);
    if (sorts & TEXT) return operator === "+" ? { js: general, sorts: sorts & ~NOTHING } : giveUp();
    if ([x, y].some(({ js }) => nodesIn(js).some((node) => "bigint" in node))) return { js: general, sorts: NUMBER };
    const result = b.binary(x.js, operator, y.js);
    const areNumbers = [x, y]
      .filter(({ js }) => js.type === "Identifier" || sorts !== NUMBER)
      .map(({ js }) => b.binary(b.unary("typeof", js), "===", b.string("number")));
    const isExact = b.binary(math("abs", result), "<", b.binary(b.number(2), "**", b.number(53)));
    // Adding 0 turns −0 into 0.
    const quick = operator === "*" || operator === "/" ? b.binary(result, "+", b.number(0)) : result;
    return { js: b.conditional(all([...areNumbers, isExact]), quick, general), sorts: NUMBER };
  }
}

/** Nothing if the routine or its types need more than that. */
export function emitUnboxed(
  routine: Routine,
  signature: Signature,
  constants: Constants,
  helper: Helper,
): Emitted<ES.Expression> | undefined {
  const inputs: Held[] = [];
  const emitter = new UnboxedEmitter(constants, helper, inputs);
  const { variables } = emitter;
  try {
    for (const type of typesIn(signature)) if (type.kind !== "optional") sortsOf(type);
    const parameters = signature.inputs.map(({ name }) => variables.fresh(name, { isNamed: true }));
    const code = signature.inputs.map(({ type }, i) => {
      inputs.push({ js: parameters[i], sorts: sortsOf(type) });
      return b.assign(
        parameters[i],
        b.call(helper("argument"), b.number(i + 1), parameters[i], constants.shapeFor(type)),
      );
    });
    const left = emitter.body(routine.body, code);
    if (left.length !== signature.outputs.length) giveUp();
    const results = signature.outputs.map((type, i) => {
      scalarSorts(sortsOf(type));
      scalarSorts(left[i].sorts);
      return b.call(
        helper("scalarResult"),
        left[i].js,
        constants.shapeFor(type),
        constants.placeFor(signature.span, ""),
      );
    });
    code.push(b.returns(results.length > 1 ? b.array(results) : results[0]));
    return { node: b.arrow(parameters, tidy(code, variables)), variables };
  } catch (thrown) {
    if (thrown instanceof NeedsSequences) return undefined;
    throw thrown;
  }
}
