// The words that make a whole list or map from others, each by a helper of the runtime.
import type { Expression } from "estree";
import * as b from "../../js/builders.js";
import { asKeys, itemsOf, keysOf, partAt } from "../sorts/parts.js";
import {
  ANY_INTEGER,
  ANY_NUMBER,
  FRACTION,
  isZeroOr,
  LIST,
  MAP,
  may,
  only,
  SIZE,
  TEXT,
  union,
  type Sort,
} from "../sorts/sort.js";
import { changedTable } from "./changes.js";
import { merged } from "./operators.js";
import { always, type Question, type Row } from "./row.js";
import { expose, type Held, type Use } from "./use.js";

/** How an operand is taken. One that is `compared` has its elements compared or hashed. */
type Taken = "list" | "compared" | "table" | "count";

function taken(use: Use, held: Held, how: Taken): Expression {
  if (how === "count") return use.count(held);
  if (how === "table") return use.sharingParts(held.sort, use.whole(keysOf(held.sort), use.table(held)));
  const list = use.sharingParts(held.sort, use.list(held));
  return how === "compared" ? use.whole(itemsOf(held.sort), list) : list;
}

function byHelper(helper: string, name: string, takes: readonly Taken[], gives: Row["gives"]): Row {
  const js: Row["js"] = (use, ...operands) =>
    use.call(helper, ...operands.map((held, i) => taken(use, held, takes[i])));
  return { name, gives, js, roles: ["spread"] };
}

/** A loop reads past its pairs, which then need not be made. */
function pairing(helper: string, gives: Row["gives"]): Row {
  return {
    ...byHelper(helper, "pairs", ["list", "list"], gives),
    isTotal: (_, ...lists) => lists.every((list) => isZeroOr(list, LIST)),
  };
}

/** For a word whose result holds the parts of its operand's elements. */
function opening(helper: string, name: string, gives: Row["gives"]): Row {
  const js: Row["js"] = (use, list) =>
    use.whole(keysOf(use.result), use.sharingParts(use.result, use.call(helper, use.list(list))));
  return { name, gives, js, roles: ["spread"] };
}

const listOf = ({ origins, step }: Question, items: Sort): Sort => origins.list(step, items);
const sameItems = (question: Question, list: Sort): Sort => listOf(question, itemsOf(list));
const pairsOf = (question: Question, ...parts: Sort[]): Sort =>
  listOf(question, question.origins.fixed(question.step, LIST, [0, 1], parts, "pair"));

const tableOf = ({ origins, step }: Question, keys: Sort, items: Sort): Sort => origins.table(step, keys, items);

export const collectionWords: Record<string, Row> = {
  sort: byHelper("sortedList", "sorted", ["compared"], sameItems),
  sort_by: byHelper("sortedBy", "sorted", ["list", "compared"], sameItems),
  min_by: byHelper("leastBy", "least", ["list", "compared"], (_, list) => itemsOf(list)),
  max_by: byHelper("greatestBy", "greatest", ["list", "compared"], (_, list) => itemsOf(list)),
  distinct: byHelper("distinctIn", "distinct", ["compared"], (question, list) =>
    listOf(question, asKeys(itemsOf(list))),
  ),
  zip: pairing("zipped", (question, x, y) => pairsOf(question, itemsOf(x), itemsOf(y))),
  enumerate: pairing("numbered", (question, list) => pairsOf(question, SIZE, itemsOf(list))),
  chunks: byHelper("chunked", "chunks", ["list", "count"], (question, list) =>
    listOf(question, question.origins.list(question.step, itemsOf(list), "chunk")),
  ),
  product: byHelper("productIn", "product", ["list"], (_, list) =>
    may(itemsOf(list), FRACTION) ? ANY_NUMBER : ANY_INTEGER,
  ),
  flat_map: opening("flattened", "list", (question, lists) => sameItems(question, itemsOf(lists))),
  keys: byHelper("keysIn", "keys", ["table"], (question, map) => listOf(question, keysOf(map))),
  values: byHelper("valuesIn", "values", ["table"], (question, map) => listOf(question, itemsOf(map, MAP))),
  entries: byHelper("entriesIn", "entries", ["table"], (question, map) =>
    pairsOf(question, keysOf(map), itemsOf(map, MAP)),
  ),
  from_entries: opening("tableOfEntries", "map", (question, list) => {
    const entries = only(itemsOf(list), LIST);
    return tableOf(question, partAt(entries, 0), partAt(entries, 1));
  }),
  group_by: byHelper("groupedBy", "groups", ["list", "compared"], (question, list, keys) =>
    tableOf(question, itemsOf(keys), sameItems(question, list)),
  ),
  index_by: byHelper("indexedBy", "index", ["list", "compared"], (question, list, keys) =>
    tableOf(question, itemsOf(keys), itemsOf(list)),
  ),
  map_values: byHelper("withValues", "map", ["table", "list"], (question, map, values) =>
    tableOf(question, keysOf(map), itemsOf(values)),
  ),
  tally: byHelper("tallied", "counts", ["compared"], (question, list) => tableOf(question, itemsOf(list), SIZE)),
  merge: {
    name: "merged",
    gives: (question, x, y) => changedTable(question, x, keysOf(y), itemsOf(y, MAP)),
    js: merged,
    roles: ["resized", "spread"],
  },

  // What `for` walks, until it is known which kind of value it is given.
  "walked values": {
    name: "values",
    gives: (question, x) => listOf(question, partAt(x, undefined)),
    js: (use, x) => (
      expose(x.sort),
      use.whole(keysOf(x.sort), use.call("walkedValues", use.sharingParts(x.sort, x.js)))
    ),
    roles: ["spread"],
  },
  "walked keys": {
    name: "keys",
    gives: (question, x) => listOf(question, keysOf(x)),
    js: (use, x) => (expose(x.sort), use.whole(keysOf(x.sort), use.call("walkedKeys", use.sharingParts(x.sort, x.js)))),
    roles: ["spread"],
    isTotal: always,
  },
  "walked key": {
    name: "key",
    gives: (_, keys, index) => union(itemsOf(keys), index),
    js: (use, keys, index) => b.conditional(b.member(keys.js, "length"), b.member(keys.js, index.js), index.js),
    roles: ["picked"],
    isTotal: always,
  },
  /** Its result is only indexed and measured, and so may be the text itself. */
  "walked text": {
    name: "characters",
    gives: (question, text) => listOf(question, only(text, TEXT)),
    js: (use, text) => (text.sort.origins.length === 0 ? use.text(text) : use.call("indexable", use.text(text))),
  },
};
