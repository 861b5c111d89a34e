// Lists, records and maps that are written out, as the steps that make them.
import { compareText } from "../../../../runtime/order.js";
import type { Value } from "../../ir/ir.js";
import type { Binder, Term } from "../../terms/program.js";
import { refuse, type Writer } from "./writer.js";

const NOT_DATA = "this is neither a list, a map nor a quotation that gives one value";

export function integer(writer: Writer, value: number | bigint): Value {
  return typeof value === "number" ? value : writer.step("large", [], { value: `${value}` });
}

/** A side of a pair that is empty is missing. */
export function fromPairs(
  writer: Writer,
  keys: readonly (Value | undefined)[],
  values: readonly (Value | undefined)[],
): Value {
  const areAll = (side: typeof keys): side is Value[] => !side.includes(undefined);
  if (!areAll(keys)) refuse(NOT_DATA);
  if (values.every((value) => value === undefined)) return writer.step("list", keys);
  if (!areAll(values)) refuse(NOT_DATA);
  const names = keys.map((key) => writer.locals.constantOf(key) ?? undefined);
  if (keys.length === 1 && names[0] === undefined) return writer.step("put", [0, keys[0], values[0]]);
  if (!names.every((name) => name !== undefined) || new Set(names).size < names.length)
    refuse("the keys of this map are not different constants; `put` takes any");
  const isBefore = (a: string | number, b: string | number): boolean =>
    typeof a === "string" ? typeof b === "string" && compareText(a, b) < 0 : typeof b === "string" || a < b;
  const isSorted = names.every((name, i) => i === 0 || isBefore(names[i - 1], name));
  return writer.step("record", values, { keys: names, ...(!isSorted && { value: "unsorted" }) });
}

export function fromTerms(writer: Writer, terms: readonly Term[], valueOf: (binder: Binder) => Value): Value {
  const [term, more] = terms;
  if (more) refuse(NOT_DATA);
  switch (term.kind) {
    case "number":
      return integer(writer, term.value);
    case "scalar":
      return writer.literal(term.value.value);
    case "parameter":
      return term.binder.eager ? refuse(NOT_DATA) : valueOf(term.binder);
    case "sequence": {
      if (term.negative) refuse(NOT_DATA);
      const [{ key, value }, second] = term.pairs;
      if (!second && value.length === 0 && key.length === 1 && key[0].kind === "symbol")
        return writer.step("tag", [], { value: key[0].name });
      const side = (name: "key" | "value"): (Value | undefined)[] =>
        term.pairs.map((pair) => (pair[name].length > 0 ? fromTerms(writer, pair[name], valueOf) : undefined));
      return fromPairs(writer, side("key"), side("value"));
    }
    default:
      return refuse(NOT_DATA);
  }
}
