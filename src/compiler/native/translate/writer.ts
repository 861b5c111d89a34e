// A block of native code as it is being written.
import type { Block, Local, Statement, Value } from "../../ir/ir.js";
import { isLocal } from "../../ir/walk.js";
import type { Span } from "../../text/source.js";
import type { Step } from "../words/row.js";

export type Details = Pick<Step, "value" | "keys" | "formula" | "code">;

/** Thrown at what native code has no way for. It bails there. */
export class Untranslatable {
  constructor(readonly reason: string) {}
}

export function refuse(reason: string): never {
  throw new Untranslatable(reason);
}

/** The locals of one export's native code, and the step that makes each. */
export class Locals {
  readonly #steps = new Map<Local, Step>();
  #count = 0;

  fresh(name?: string): Local {
    return { id: this.#count++, name };
  }

  note(step: Step): Step {
    this.#steps.set(step.results[0], step);
    return step;
  }

  stepOf(value: Value, word?: string): Step | undefined {
    const step = isLocal(value) ? this.#steps.get(value) : undefined;
    return word === undefined || step?.word === word ? step : undefined;
  }

  /** Nothing unless it is a literal. */
  constantOf(value: Value): string | number | null | undefined {
    return isLocal(value) ? this.stepOf(value, "literal")?.value : (value as number | undefined);
  }
}

export class Writer {
  readonly statements: Statement[] = [];

  constructor(
    readonly locals: Locals,
    public span: Span,
  ) {}

  step(word: string, operands: readonly Value[], details: Details = {}): Local {
    const results = [this.locals.fresh()];
    this.statements.push(this.locals.note({ kind: "native", word, operands, results, span: this.span, ...details }));
    return results[0];
  }

  literal(value: string | number | null): Value {
    return Number.isInteger(value) ? (value as number) : this.step("literal", [], { value });
  }

  guard(test: Value): void {
    this.statements.push({ kind: "guard", operands: [test], results: [], span: this.span, reason: "" });
  }

  /** Gives an operand back, once it has been made sure of. */
  requiring(test: string, operand: Value): Value {
    this.guard(this.step(test, [operand]));
    return operand;
  }

  choose(test: Value, yes: Value, no: Value): Local {
    const [arm, results] = [(value: Value): Block => yielding([], [value]), [this.locals.fresh()]];
    this.statements.push({ kind: "if", operands: [test], results, arms: [arm(yes), arm(no)], span: this.span });
    return results[0];
  }
}

export const yielding = (statements: Statement[], operands: readonly Value[]): Block => ({
  statements,
  exit: { kind: "yield", operands },
});

/** The local that first comes to hold a variable's value is named after it. */
export function named(value: Value, name: string | undefined): Value {
  return isLocal(value) && value.name === undefined ? Object.assign(value, { name }) : value;
}
