// Checks an argument by its type. It is read in place, unless native code changes it or needs it held another way.
import type * as ES from "estree";
import * as b from "../../js/builders.js";
import { LIST, MAP, TEXT, type Origin } from "../../native/sorts/sort.js";
import { INHERITED } from "../../native/words/access.js";
import { typesWithin, type DeclaredType, type RecordType } from "../../terms/types.js";
import type { Variables } from "../variables.js";
import { eachElement, nounFor, type Shelf } from "./shelf.js";

/** Whether what is read is not just what was given. */
function isConverted(type: DeclaredType): boolean {
  return type.kind === "bool" || type.kind === "bigint" || (type.kind === "optional" && isConverted(type.item));
}

export class ArgumentReader {
  constructor(private readonly shelf: Shelf) {}

  #origin(type: DeclaredType, kind: number): Origin {
    return this.shelf.native.inference.origins.find(type, kind)!;
  }

  #isCopiedItself(type: DeclaredType): boolean {
    if (type.kind === "map" || type.kind === "any") return true;
    if (type.kind !== "list" && type.kind !== "bytes" && type.kind !== "record") return false;
    const { isCopied, isChanged, isTable } = this.#origin(type, type.kind === "record" ? MAP : LIST);
    if (isCopied || isChanged || isTable || type.kind === "bytes") return isCopied || isChanged || isTable;
    if (type.kind === "list") return type.item.kind === "optional" || isConverted(type.item);
    return (type as RecordType).fields.some(
      (field) => INHERITED.test(field.name) || (field.type.kind !== "bool" && isConverted(field.type)),
    );
  }

  #isCopied(type: DeclaredType): boolean {
    return [...typesWithin([type])].some((inner) => this.#isCopiedItself(inner));
  }

  /** The value as native code holds it. It bails if that is not of the type. */
  read(type: DeclaredType, js: ES.Expression): ES.Expression {
    const { shelf } = this;
    switch (type.kind) {
      case "int":
        return shelf.call("needInteger", js);
      case "bigint":
        return shelf.call("readBigInt", js);
      case "number":
        return shelf.call("safe", shelf.call("needNumber", js));
      case "bool":
        return shelf.call("readBool", js);
      case "text":
        return this.#origin(type, TEXT).isMeasured
          ? shelf.call("scanned", shelf.call("needText", js))
          : shelf.call("needText", js);
      case "bytes":
        return this.#isCopied(type) ? shelf.call("sliced", shelf.call("readBytes", js)) : shelf.call("readBytes", js);
      case "optional":
        return b.conditional(b.binary(js, "==", b.nullLiteral()), b.nullLiteral(), this.read(type.item, js));
      case "any":
      case "quotation":
        return shelf.call("readAny", js);
      default:
        return b.call(this.#reader(type), js);
    }
  }

  #reader(type: DeclaredType): ES.Identifier {
    const { shelf } = this;
    return shelf.converter(type, `read${nounFor(type)}`, (value, variables) => {
      if (type.kind === "record") return this.#record(type, value, variables);
      if (type.kind === "map") {
        const takesObject = b.number(Number(type.key.kind === "text"));
        return [b.returns(shelf.call("readMap", value, this.#reader(type.key), this.#reader(type.item), takesObject))];
      }
      if (type.kind !== "list") return [b.returns(this.read(type, value))];
      const loop = eachElement(value, variables, (item) => this.read(type.item, item), this.#isCopied(type));
      return [b.statement(shelf.call("readList", value)), ...loop];
    });
  }

  #record(type: RecordType, value: ES.Identifier, variables: Variables): ES.Statement[] {
    const [{ shelf }, origin, code] = [this, this.#origin(type, MAP), [] as ES.Statement[]];
    const fields = new Map(
      type.fields.map(({ name, type: own }) => {
        const field = variables.fresh(name, { isNamed: false, isPure: true });
        code.push(
          b.declare(
            "const",
            field,
            INHERITED.test(name) ? shelf.call("ownField", value, b.string(name)) : b.field(value, name),
          ),
        );
        if (this.#isCopied(type)) return [name, this.read(own, field)];
        const present = b.binary(field, "!=", b.nullLiteral());
        code.push(
          own.kind === "optional"
            ? b.when(present, b.statement(this.read(own.item, field)))
            : b.statement(this.read(own, field)),
        );
        return [name, field];
      }),
    );
    const entries = ([...origin.parts!.keys()] as string[]).map((name): [string, ES.Expression] => [
      name,
      fields.get(name)!,
    ]);
    const copy = origin.isTable
      ? b.construct(b.id("Map"), b.array(entries.map(([name, js]) => b.array([b.string(name), js]))))
      : b.record(entries);
    return [b.statement(shelf.call("readRecord", value)), ...code, b.returns(this.#isCopied(type) ? copy : value)];
  }
}
