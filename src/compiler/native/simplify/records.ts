// Rules that keep records as plain objects, and tuples in locals:
//
//   r + {n: x}      becomes      put r, "n", x      if r has that field, and else a new record with one more
import { compareText } from "../../../../runtime/order.js";
import type { Value } from "../../ir/ir.js";
import { layoutOf } from "../sorts/parts.js";
import { is, isZeroOr, LIST, MAP, TEXT, type Key, type Sort } from "../sorts/sort.js";
import type { Writer } from "../translate/writer.js";
import type { Rule } from "./rule.js";

/** A map with more fields than this is more likely a table. */
const MOST_FIELDS = 32;

const readOff: Rule = ({ writer: { locals } }, { word, operands: [whole, key] }) => {
  const [list, record, name] = [locals.stepOf(whole, "list"), locals.stepOf(whole, "record"), locals.constantOf(key)];
  if (list && !word.startsWith("get") && typeof name === "number") return list.operands[name];
  return word !== "at" && word !== "item" && record?.operands[record.keys!.indexOf(name as Key)];
};

function withFields(
  writer: Writer,
  record: Value,
  sort: Sort,
  keys: readonly Key[],
  values: readonly Value[],
): Value | undefined {
  const own = is(sort, MAP) ? layoutOf(sort) : undefined;
  if (!own || keys.every((key) => own.includes(key))) return undefined;
  const all = [...new Set([...own, ...keys])];
  if (all.length > MOST_FIELDS || !all.every((key) => typeof key === "string")) return undefined;
  if (sort.origins.some(({ isUnsorted }) => isUnsorted)) return undefined;
  const fields = all
    .sort(compareText)
    .map((key) => values[keys.indexOf(key)] ?? writer.step("get", [record, writer.literal(key)]));
  return writer.step("record", fields, { keys: all });
}

const extend: Rule = ({ writer }, { operands: [record, key, value] }, sort) => {
  const name = writer.locals.constantOf(key);
  return typeof name === "string" && withFields(writer, record, sort, [name], [value]);
};

const merge: Rule = ({ writer }, { operands: [record, other] }, sort) => {
  const { keys, operands: values } = writer.locals.stepOf(other, "record") ?? {};
  if (!keys?.length || !values) return undefined;
  const put = (map: Value, key: Key, i: number): Value => writer.step("put", [map, writer.literal(key), values[i]]);
  return withFields(writer, record, sort, keys, values) ?? keys.reduce(put, record);
};

export const recordRules: Record<string, Rule> = {
  ...Object.fromEntries(["at", "item", "get", "at_or_get", "get_or", "at_or"].map((word) => [word, readOff])),
  put: extend,
  set_or_put: extend,
  add: merge,
  merge,
  "walked values": ({ writer }, { operands }, sort) =>
    isZeroOr(sort, LIST)
      ? operands[0]
      : is(sort, TEXT)
        ? writer.step("walked text", operands)
        : isZeroOr(sort, MAP) && writer.step("values", operands),
  "walked key"(known, { operands: [keys, index] }) {
    const maker = known.writer.locals.stepOf(keys, "walked keys");
    const [sort] = maker ? known.sortsAt(maker) : [];
    return (
      sort && (isZeroOr(sort, LIST | TEXT) ? index : isZeroOr(sort, MAP) && known.writer.step("item", [keys, index]))
    );
  },
};
