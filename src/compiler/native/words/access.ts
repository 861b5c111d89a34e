// The words that read one part of a list, a map or a text, and those that measure one.
import type { Expression } from "estree";
import * as b from "../../js/builders.js";
import { alwaysHas, originsOf, partAt } from "../sorts/parts.js";
import {
  CODE,
  exactly,
  HOLDER,
  INTEGER,
  is,
  isZeroOr,
  LIST,
  MAP,
  may,
  mayBeZero,
  NEVER,
  NULL,
  NUMBER,
  only,
  SIZE,
  TAG,
  TEXT,
  union,
  type Key,
  type Sort,
} from "../sorts/sort.js";
import type { Question, Row } from "./row.js";
import { decided, test } from "./tests.js";
import { asFlag, expose, method, type Held, type Use } from "./use.js";

const ITEMS = LIST | TEXT;
export const UNDEFINED = b.id("undefined");

export const keyOf = ({ constant }: Held): Key | undefined => constant ?? undefined;
export const areTables = (sort: Sort): boolean =>
  originsOf(sort, MAP).every(({ isRecord, isLoose }) => !isRecord && !isLoose);

/** What objects, numbers and booleans inherit. The list is fixed, so that the output is the same on every engine. */
export const INHERITED = /^(__\w+__|constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|valueOf|to[A-Z]\w*)$/;

/** Whether a key can be read as a property, which is undefined on whatever lacks it. */
export function isField(sort: Sort, key: Key | undefined): key is string {
  if (typeof key !== "string" || !is(sort, MAP | NULL | NUMBER)) return false;
  return (
    sort.origins.every(({ isRecord }) => isRecord) && (!INHERITED.test(key) || (is(sort, MAP) && alwaysHas(sort, key)))
  );
}

/** A caller's record has its booleans as they are, may lack a field that can be null, and may have others. */
function fieldOf(use: Use, { js, sort }: Held, name: string): Expression {
  const [field, part] = [b.field(js, name), partAt(sort, name)];
  const raw = new Set(sort.origins.flatMap(({ raw }) => raw?.get(name) ?? []));
  const isSure = is(sort, MAP | NULL) && alwaysHas(sort, name);
  for (const origin of sort.origins) origin.isCopied ||= !origin.parts!.has(name);
  if (raw.size === 0) return field;
  if (isSure && !raw.has("bool")) return b.logical(field, "??", b.nullLiteral());
  if (isSure && is(part, INTEGER) && part.low >= 0 && part.high <= 1) return asFlag(field);
  expose(sort);
  return field;
}

export function keyFor(use: Use, table: Expression, key: Held, helper: string): Expression {
  return may(key.sort, HOLDER | CODE) ? use.whole(key.sort, use.call(helper, table, key.js)) : key.js;
}

/** It is undefined where the part is not there. With `isLenient`, that is no fault, so all else must be ruled out. */
function lookUp(use: Use, x: Held, key: Held, kinds: number, isLenient: boolean): Expression {
  const [sort, name] = [only(x.sort, kinds), keyOf(key)];
  const index = (): Expression => (isLenient ? use.integer(key) : use.index(key));
  if (kinds & MAP && may(sort, MAP) && isField(x.sort, name) && (!isLenient || isZeroOr(x.sort, MAP | NULL)))
    return fieldOf(use, x, name);
  if (sort.kinds === LIST)
    return b.member(!isLenient && is(x.sort, LIST | NUMBER | NULL) ? x.js : use.list(x), index());
  if (sort.kinds === TEXT && !(isLenient && mayBeZero(x.sort))) {
    const [text, at] = [use.hold(use.text(x), "text"), use.hold(index(), "index")];
    return use.byWidth([sort], b.member(text, at), use.call("pointAt", text, at));
  }
  if (sort.kinds === MAP && areTables(sort)) {
    const table = use.hold(use.table(x), "table");
    return method(table, "get", keyFor(use, table, key, "keyToFind"));
  }
  expose(x.sort);
  const whole = kinds === MAP ? use.call("needMap", x.js) : kinds === ITEMS ? use.call("needItems", x.js) : x.js;
  const general = use.whole(key.sort, use.call("partIn", whole, key.js));
  if (!may(sort, LIST) || !is(key.sort, INTEGER)) return general;
  return b.conditional(method(b.id("Array"), "isArray", x.js), b.member(x.js, key.js), general);
}

const isSure = (x: Sort, key: Key | undefined, kinds: number): boolean => is(x, kinds & HOLDER) && alwaysHas(x, key);

export function partOf(use: Use, x: Held, key: Held, kinds: number): Expression {
  const js = lookUp(use, x, key, kinds, false);
  // Reading from null throws, which is as good as to bail.
  if (isSure(only(x.sort, ~NULL), keyOf(key), kinds)) return js;
  return may(partAt(only(x.sort, kinds), keyOf(key)), NULL) ? use.call("found", js) : b.logical(js, "??", use.bail());
}

/** A record that is read by a key that varies is better held as a Map. */
function picked({ key }: Question, x: Sort, kinds: number): Sort {
  if (key === undefined) for (const origin of originsOf(x, MAP & kinds)) origin.isTable = true;
  return partAt(only(x, kinds), key);
}

function reading(kinds: number): Row {
  return {
    name: "part",
    gives: (question, x) => picked(question, x, kinds),
    js: (use, x, key) => partOf(use, x, key, kinds),
    roles: ["picked", "read"],
    isTotal: ({ key }, x) => isSure(x, key, kinds),
  };
}

function readingOr(kinds: number): Row {
  return {
    name: "part",
    gives: (question, x, _, otherwise) =>
      union(picked(question, x, kinds), isSure(x, question.key, kinds) ? NEVER : otherwise),
    js(use, x, key, otherwise) {
      const js = lookUp(use, x, key, kinds, true);
      if (isSure(x.sort, keyOf(key), kinds)) return js;
      if (otherwise.constant === null || !may(partAt(x.sort, keyOf(key)), NULL))
        return b.logical(js, "??", otherwise.js);
      const part = use.hold(js, "part");
      return b.conditional(b.binary(part, "===", UNDEFINED), otherwise.js, part);
    },
    roles: ["picked", "read", "kept"],
    isTotal: ({ key }, x) => isSure(x, key, kinds),
  };
}

/** With `takesAny`, what is no map just has no keys. */
function having(takesAny: boolean): Row {
  function where(holds: boolean, key: Key | undefined, x: Sort): Sort {
    const maps = originsOf(x, MAP).filter(({ parts }) => !parts || key === undefined || parts.has(key) === holds);
    return union(only(x, holds ? TAG | CODE : ~MAP), ...maps.map(({ sort }) => sort));
  }
  function js(use: Use, x: Held, key: Held): Expression {
    const [name, isMap] = [keyOf(key), isZeroOr(x.sort, MAP)];
    const isThere = (part: Expression): Expression => b.binary(part, "!==", UNDEFINED);
    if (isMap && areTables(x.sort)) {
      const table = use.hold(use.table(x), "table");
      return method(table, "has", keyFor(use, table, key, "keyToFind"));
    }
    expose(x.sort);
    if (isField(x.sort, name) && (takesAny || isMap))
      return may(x.sort, NULL)
        ? b.logical(b.binary(x.js, "!==", b.nullLiteral()), "&&", isThere(b.field(x.js, name)))
        : isThere(b.field(x.js, name));
    return use.whole(key.sort, use.call("hasPart", takesAny ? x.js : use.call("needMap", x.js), key.js));
  }
  const isTotal = (_: unknown, x: Sort): boolean => takesAny || isZeroOr(x, MAP);
  return test(
    (question, x) => {
      picked(question, x, MAP);
      const isNever = (holds: boolean): boolean => isTotal(0, x) && where(holds, question.key, x).kinds === 0;
      return decided(isNever(false), isNever(true));
    },
    js,
    { roles: ["measured", "read"], isTotal, narrows: (holds, { key }, x) => [where(holds, key, x)] },
  );
}

function sizes(_: unknown, x: Sort): Sort {
  const each = originsOf(x, HOLDER).map(({ parts }) => (parts ? exactly(parts.size) : SIZE));
  return union(...each, may(x, TEXT) ? SIZE : NEVER, mayBeZero(x) ? exactly(0) : NEVER);
}

function size(use: Use, x: Held): Expression {
  if (x.sort.kinds === TEXT) return use.byWidth([x.sort], b.member(x.js, "length"), use.call("sizeInPoints", x.js));
  if (!may(x.sort, MAP | TEXT)) return b.member(use.list(x), "length");
  if (!may(x.sort, ITEMS) && areTables(x.sort)) return b.member(use.table(x), "size");
  expose(x.sort);
  return use.call("sizeOfAny", x.js);
}

const MEASURING = { name: "size", roles: ["measured"] } as const;

export const accessWords: Record<string, Row> = {
  at: reading(ITEMS),
  get: reading(MAP),
  at_or_get: reading(ITEMS | MAP),
  get_or: readingOr(MAP),
  at_or: readingOr(ITEMS | MAP),
  /** For a list, and an index that lies within it. */
  item: {
    name: "item",
    gives: ({ key }, x) => partAt(only(x, LIST), key),
    js: (use, x, index) => b.member(isZeroOr(x.sort, LIST) ? x.js : use.list(x), index.js),
    roles: ["picked"],
    isTotal: (_, x) => isZeroOr(x, LIST),
  },
  has: having(false),
  is_map_with: having(true),
  size: { ...MEASURING, gives: sizes, js: size, isTotal: (_, x) => isZeroOr(x, HOLDER | TEXT) },
  "signed size": {
    ...MEASURING,
    gives: (_, x) => union(only(x, INTEGER), sizes(_, only(x, LIST))),
    js: (use, x) => (may(x.sort, LIST) ? use.call("signedSizeOf", x.js) : use.integer(x)),
    isTotal: (_, x) => is(x, INTEGER | LIST),
  },
  length: {
    ...MEASURING,
    gives: (_, x) => sizes(_, only(x, LIST | INTEGER)),
    js: (use, x) => b.member(use.list(x), "length"),
    isTotal: (_, x) => isZeroOr(x, LIST),
  },
};
