// Makes a result anew by its type, so that it shares nothing with the arguments, nor with itself.
import type * as ES from "estree";
import * as b from "../../js/builders.js";
import { itemsOf, keysOf, partAt } from "../../native/sorts/parts.js";
import { INTEGER, is, MAP, NULL, NUMBER, only, simple, TEXT, type Sort } from "../../native/sorts/sort.js";
import { partOf } from "../../native/words/access.js";
import { truthOf } from "../../native/words/tests.js";
import { Use } from "../../native/words/use.js";
import { type DeclaredType } from "../../terms/types.js";
import type { Variables } from "../variables.js";
import { mapping, nounFor, type Shelf } from "./shelf.js";

export class ResultWriter {
  readonly #types = new Map<DeclaredType, number>();

  constructor(private readonly shelf: Shelf) {}

  /** It bails if the value is not of the type. */
  write(use: Use, type: DeclaredType, sort: Sort, js: ES.Expression): ES.Expression {
    // Adding 0 turns −0 into 0.
    const number = (): ES.Expression =>
      is(sort, NUMBER) ? b.binary(js, "+", b.number(0)) : use.call("writeNumber", js);
    const integer = (): ES.Expression => (is(sort, INTEGER) ? number() : use.call("needInteger", number()));
    switch (type.kind) {
      case "int":
        return integer();
      case "bigint":
        return b.call(b.id("BigInt"), integer());
      case "number":
        return number();
      case "bool":
        return b.call(b.id("Boolean"), truthOf(use, { js, sort }));
      case "text":
        return use.text({ js, sort });
      case "bytes":
        return use.call("writeBytes", use.list({ js, sort }));
      case "any":
      case "quotation":
        return use.whole(sort, use.call("writeAny", js));
      case "optional": {
        const value = use.hold(js, "value");
        return b.conditional(
          b.binary(value, "===", b.nullLiteral()),
          value,
          this.write(use, type.item, only(sort, ~NULL), value),
        );
      }
      default:
        return b.call(this.#writer(type, sort), js);
    }
  }

  #writer(type: DeclaredType, sort: Sort): ES.Identifier {
    const number = this.#types.get(type) ?? this.#types.set(type, this.#types.size).get(type);
    const key = `${number} ${sort.kinds} ${sort.origins.map(({ id }) => id)}`;
    return this.shelf.converter(key, `write${nounFor(type)}`, (value, variables) => {
      const use = new Use(this.shelf.around(variables), sort);
      const end = this.#body(use, type, sort, value, variables);
      return [...use.code, ...end];
    });
  }

  #body(use: Use, type: DeclaredType, sort: Sort, js: ES.Identifier, variables: Variables): ES.Statement[] {
    if (type.kind === "list") {
      const list = use.hold(use.list({ js, sort }), "items");
      use.do(use.call("spend", b.member(list, "length")));
      return mapping(list, variables, (item) => this.write(use, type.item, itemsOf(sort), item));
    }
    if (type.kind === "map") {
      const writers = [this.#writer(type.key, keysOf(sort)), this.#writer(type.item, itemsOf(sort, MAP))];
      const table = use.whole(keysOf(sort), use.table({ js, sort }));
      return [b.returns(use.call("writeMap", table, ...writers, b.number(Number(type.key.kind === "text"))))];
    }
    if (type.kind !== "record") return [b.returns(this.write(use, type, sort, js))];
    const fields = type.fields.map(({ name, type: own }): [string, ES.Expression] => {
      const field = partOf(use, { js, sort }, { js: b.string(name), sort: simple(TEXT), constant: name }, MAP);
      return [name, this.write(use, own, partAt(only(sort, MAP), name), field)];
    });
    return [b.returns(b.record(fields))];
  }
}
