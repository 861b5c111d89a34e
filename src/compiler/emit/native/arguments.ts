// Checks an argument by its type. It is read in place, unless native code changes it or needs it held another way.
import type * as ES from "estree";
import { math } from "../../ir/operations/site.js";
import * as b from "../../js/builders.js";
import { LIST, MAP, TEXT, type Origin } from "../../native/sorts/sort.js";
import { INHERITED } from "../../native/words/access.js";
import { method } from "../../native/words/use.js";
import { typesWithin, type DeclaredType, type RecordType } from "../../terms/types.js";
import type { Variables } from "../variables.js";
import { eachElement, mapping, nounFor, type Shelf } from "./shelf.js";

/** Whether what is read is not just what was given. */
function isConverted(type: DeclaredType): boolean {
  return type.kind === "bool" || type.kind === "bigint" || (type.kind === "optional" && isConverted(type.item));
}

const isNot = (js: ES.Expression, type: string): ES.Expression =>
  b.binary(b.unary("typeof", js), "!==", b.string(type));

export class ArgumentReader {
  constructor(private readonly shelf: Shelf) {}

  #origin(type: DeclaredType, kind: number): Origin {
    return this.shelf.native.inference.origins.find(type, kind)!;
  }

  #isCopiedItself(type: DeclaredType): boolean {
    if (type.kind === "map" || type.kind === "any") return true;
    if (type.kind !== "list" && type.kind !== "bytes" && type.kind !== "record") return false;
    // A caller's record may hold anything besides its fields, and so cannot cross to another thread.
    if (type.kind === "record" && this.shelf.native.sharesWork) return true;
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
        return shelf.call("modest", shelf.call("needNumber", js));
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

  /** For a value that is read in place. The commonest tests are written out, so that the engine learns each place apart. */
  #check(type: DeclaredType, js: ES.Expression): ES.Statement {
    const bailIf = (test: ES.Expression): ES.Statement => b.when(test, b.statement(this.shelf.call("bail")));
    if (type.kind === "optional")
      return b.when(b.binary(js, "!=", b.nullLiteral()), b.block([this.#check(type.item, js)]));
    if (type.kind === "bool") return bailIf(isNot(js, "boolean"));
    if (type.kind === "text" && !this.#origin(type, TEXT).isMeasured) return bailIf(isNot(js, "string"));
    if (type.kind === "number") {
      const isModest = b.binary(math("abs", js), "<", b.binary(b.number(2), "**", b.number(52)));
      return bailIf(b.logical(isNot(js, "number"), "||", b.unary("!", isModest)));
    }
    const read = b.statement(this.read(type, js));
    const isWide = b.binary(b.binary(js, "|", b.number(0)), "!==", js);
    return type.kind === "int" ? b.when(b.logical(isNot(js, "number"), "||", isWide), read) : read;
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
      const loop = this.#isCopied(type)
        ? mapping(value, variables, (item) => this.read(type.item, item))
        : [eachElement(value, variables, (item) => this.#check(type.item, item)), b.returns(value)];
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
        code.push(this.#check(own, field));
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
    const isOther = b.logical(isNot(value, "object"), "||", method(b.id("Array"), "isArray", value));
    return [b.when(isOther, b.statement(shelf.call("bail"))), ...code, b.returns(this.#isCopied(type) ? copy : value)];
  }
}
