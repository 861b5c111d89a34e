// The JavaScript variables of one function.
import type * as ES from "estree";
import type { Local } from "../ir/ir.js";
import * as b from "../js/builders.js";

export interface Variable {
  /** Whether it has a name in the source. */
  readonly isNamed: boolean;
  /** Whether its value may be dropped, or computed later. */
  readonly isPure?: boolean;
  /** It may not be dropped after all. */
  readonly mayFault?: boolean;
  /** It stands for several locals. */
  readonly isReassigned?: boolean;
}

type Traits = Omit<Variable, "isNamed">;

export class Variables {
  /** One node stands for all uses of a variable. Its name is only a wish until all are spelt. */
  readonly all = new Map<ES.Node, Variable>();
  readonly #values = new Map<Local, ES.Expression>();

  read(local: Local): ES.Expression {
    return this.#values.get(local)!;
  }

  fresh(name: string, variable: Variable = { isNamed: false, isPure: false }): ES.Identifier {
    const identifier = b.id(name);
    this.all.set(identifier, variable);
    return identifier;
  }

  introduce(local: Local, hint: string, traits: Traits = {}): ES.Identifier {
    const identifier = this.fresh(local.name ?? hint, { isNamed: local.name !== undefined, ...traits });
    this.#values.set(local, identifier);
    return identifier;
  }

  define(local: Local, value: ES.Expression, hint: string, traits: Traits = { isPure: true }): ES.Statement[] {
    if (value.type !== "Identifier" && value.type !== "Literal")
      return [b.declare("const", this.introduce(local, hint, traits), value)];
    this.#values.set(local, value);
    return [];
  }

  alias(local: Local, other: Local): void {
    this.#values.set(local, this.read(other));
  }

  /** Writes some code in which some locals are just these values. */
  supposing<Result>(locals: readonly Local[], values: readonly ES.Expression[], write: () => Result): Result {
    const before = locals.map((local) => this.read(local));
    locals.forEach((local, i) => this.#values.set(local, values[i]));
    const result = write();
    locals.forEach((local, i) => this.#values.set(local, before[i]));
    return result;
  }

  declare(local: Local, first: ES.Expression | undefined, hint: string): ES.Statement {
    return b.declare("let", this.introduce(local, hint), first);
  }

  /** Takes what a call gives: nothing, one value, or an array of them. */
  receive(locals: readonly Local[], call: ES.Expression, hint = "result"): ES.Statement[] {
    if (locals.length > 1) return this.receiveAll(locals, call);
    return [locals.length === 0 ? b.statement(call) : b.declare("const", this.introduce(locals[0], hint), call)];
  }

  receiveAll(locals: readonly Local[], array: ES.Expression): ES.Statement[] {
    return [b.declare("const", b.arrayPattern(locals.map((local) => this.introduce(local, "result"))), array)];
  }

  /** Assigns all at once. */
  move(locals: readonly Local[], values: readonly ES.Expression[]): ES.Statement[] {
    const changes = locals.flatMap((local, i) =>
      this.read(local) === values[i] ? [] : [[this.read(local) as ES.Identifier, values[i]] as const],
    );
    if (changes.length === 0) return [];
    return [b.assign(b.arrayPattern(changes.map(([target]) => target)), b.array(changes.map(([, value]) => value)))];
  }
}
