// The words that change one part of a list or a map.
import type { Expression } from "estree";
import * as b from "../../js/builders.js";
import { alwaysHas, itemsOf, keysOf, originsOf } from "../sorts/parts.js";
import { HOLDER, INTEGER, is, LIST, MAP, may, mayBeZero, NEVER, NULL, only, union, type Sort } from "../sorts/sort.js";
import { areTables, isField, keyFor, keyOf, UNDEFINED } from "./access.js";
import type { Question, Row } from "./row.js";
import { method, type Held, type Use } from "./use.js";

/** The map that others become by gaining or losing keys. */
export function changedTable(question: Question, maps: Sort, keys: Sort, items: Sort): Sort {
  for (const origin of originsOf(maps, MAP)) origin.isTable = true;
  return question.origins.table(question.step, union(keysOf(maps), keys), union(itemsOf(maps, MAP), items));
}

function written(question: Question, x: Sort, key: Sort, value: Sort, kinds: number): Sort {
  const [{ origins, key: name }, sort] = [question, only(x, kinds & HOLDER)];
  const staying = sort.origins.filter(({ kind, parts }) => kind === LIST || (name !== undefined && parts?.has(name)));
  for (const origin of staying) origins.write(origin, name, value);
  const others = union(...sort.origins.filter((origin) => !staying.includes(origin)).map((origin) => origin.sort));
  // Far more often than not, a 0 that is assigned to by a number is a list that has not yet been seen to grow.
  const startsMap = (): boolean => kinds === MAP || !may(key, INTEGER) || (!may(x, LIST) && question.asLastResort());
  const isTable = kinds & MAP && (may(others, MAP) || sort.kinds === HOLDER || (mayBeZero(x) && startsMap()));
  const table = isTable ? changedTable(question, others, key, value) : NEVER;
  // A record that is an argument of the type `any` stays as it is if it has the key.
  for (const origin of originsOf(table, MAP)) origin.isLoose ||= others.origins.some(({ isLoose }) => isLoose);
  return union(...staying.map((origin) => origin.sort), table);
}

function write(use: Use, x: Held, key: Held, value: Held, kinds: number): Expression {
  const [{ result }, name] = [use, keyOf(key)];
  if (is(result, LIST)) {
    const [list, index] = [use.own(x.sort, LIST, use.list(x)), use.hold(use.index(key), "index")];
    if (!alwaysHas(result, name) || !is(x.sort, LIST))
      use.code.push(b.when(b.binary(b.member(list, index), "===", UNDEFINED), b.statement(use.bail())));
    use.code.push(b.assign(b.member(list, index) as never, value.js));
    return list;
  }
  if (is(result, MAP) && areTables(result)) {
    const table = use.own(x.sort, MAP, use.table(x));
    use.do(method(table, "set", keyFor(use, table, key, "keyToAdd"), value.js));
    return table;
  }
  if (is(x.sort, MAP | NULL) && isField(result, name) && alwaysHas(result, name)) {
    const record = use.own(x.sort, MAP, x.js);
    use.code.push(b.assign(b.field(record, name) as never, value.js));
    return record;
  }
  // Were 0 to become a Map where none was foreseen, later code would misread it.
  const isOpen = result.origins.some(({ kind, parts }) => kind === MAP && !parts);
  if (!isOpen) use.code.push(b.when(use.call("isZero", x.js), b.statement(use.bail())));
  const whole = use.own(x.sort, kinds, use.call(kinds === MAP ? "needMap" : "needHolder", x.js));
  return use.hold(use.whole(key.sort, use.call("withPart", whole, key.js, value.js)), "changed");
}

function writing(kinds: number): Row {
  return {
    name: "changed",
    gives: (question, x, key, value) => written(question, x, key, value, kinds),
    js: (use, x, key, value) => write(use, x, key, value, kinds),
    roles: ["replaced", "shared", "kept"],
  };
}

export const changeWords: Record<string, Row> = {
  set_at: writing(LIST),
  put: writing(MAP),
  set_or_put: writing(HOLDER),
  remove: {
    name: "changed",
    gives: (question, x) => (may(x, MAP) || mayBeZero(x) ? changedTable(question, x, NEVER, NEVER) : NEVER),
    js(use, x, key) {
      const table = use.own(x.sort, MAP, use.table(x));
      use.do(method(table, "delete", keyFor(use, table, key, "keyToRemove")));
      return table;
    },
    roles: ["replaced", "read"],
  },
};
