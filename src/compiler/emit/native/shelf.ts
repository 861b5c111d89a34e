// What one export's native code adds to its module.
import type * as ES from "estree";
import type { Helper } from "../../ir/operations/site.js";
import * as b from "../../js/builders.js";
import type { Native } from "../../native/native.js";
import type { Around } from "../../native/words/use.js";
import { type DeclaredType } from "../../terms/types.js";
import { Closures } from "../portable.js";
import type { Emitted } from "../routines.js";
import { tidy } from "../tidy.js";
import { Variables } from "../variables.js";

export class Shelf {
  readonly functions: Emitted<ES.Statement>[] = [];
  /** Each is declared with its value, or else as a variable that is given one later. */
  readonly constants: [name: ES.Identifier, value?: ES.Expression][] = [];
  /** Of the functions and constants, to be spelt with the module's other names. */
  readonly names: ES.Identifier[] = [];
  readonly #known = new Map<unknown, ES.Identifier>();

  constructor(
    readonly native: Native,
    readonly helper: Helper,
    readonly closures: Closures,
  ) {}

  /** `make` is called only the first time that a key is asked for. */
  named(key: unknown, wanted: string, make?: (name: ES.Identifier) => void): ES.Identifier {
    if (this.#known.has(key)) return this.#known.get(key)!;
    const name = b.id(wanted);
    this.#known.set(key, name);
    this.names.push(name);
    make?.(name);
    return name;
  }

  around(variables: Variables): Around {
    return {
      helper: this.helper,
      closure: (maker, captured) => this.closures.make(maker, captured),
      fresh: (name) => variables.fresh(name),
      functionFor: (id) => this.named(id, `${this.native.inference.routines.get(id)!.name}Native`),
    };
  }

  /** A function of one value. */
  converter(
    key: unknown,
    wanted: string,
    write: (value: ES.Identifier, variables: Variables) => ES.Statement[],
  ): ES.Identifier {
    return this.named(key, wanted, (name) => {
      const variables = new Variables();
      const value = variables.fresh("value");
      this.functions.push({ node: b.func(name, [value], tidy(write(value, variables), variables)), variables });
    });
  }

  call(helper: string, ...args: ES.Expression[]): ES.Expression {
    return b.call(this.helper(helper), ...args);
  }
}

/** `Order`, `IntList`. */
export function nounFor(type: DeclaredType): string {
  if (type.kind === "list") return `${nounFor(type.item)}List`;
  if (type.kind === "optional") return nounFor(type.item);
  const name = type.kind === "record" ? type.name : type.kind;
  return name[0].toUpperCase() + name.slice(1);
}

export function eachElement(
  list: ES.Expression,
  variables: Variables,
  take: (element: ES.Expression) => ES.Statement,
): ES.Statement {
  const [index, element] = ["i", "item"].map((name) =>
    variables.fresh(name, { isNamed: false, isPure: name === "item" }),
  );
  return b.countUp(index, b.member(list, "length"), [
    b.declare("const", element, b.member(list, index)),
    take(element),
  ]);
}

/** Returns a new list of what is made of each element. */
export function mapping(
  list: ES.Expression,
  variables: Variables,
  make: (element: ES.Expression) => ES.Expression,
): ES.Statement[] {
  const made = variables.fresh("list", { isNamed: false, isPure: false });
  const loop = eachElement(list, variables, (element) => b.statement(b.call(b.member(made, "push"), make(element))));
  return [b.declare("const", made, b.array([])), loop, b.returns(made)];
}
