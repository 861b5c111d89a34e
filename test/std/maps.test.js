import test from "ava";
import fc from "fast-check";
import { agreesWith, ascending, byCodePoint, integer } from "../support/words.js";

const kinds = {
  numbers: { key: fc.oneof(fc.bigInt(-3n, 3n), integer), order: ascending },
  texts: { key: fc.constantFrom("", "a", "ab", "b", "é", "\uFFFD", "😀"), order: byCodePoint },
};

// A list of one-entry Maps, which `sum` puts end to end, as a Map cannot repeat a key.
const entriesOf = (key) => fc.array(fc.tuple(key, integer).map((entry) => new Map([entry])));
const flatten = (maps) => maps.flatMap((map) => [...map]);

const valuesAt = (maps, wanted) =>
  flatten(maps)
    .filter(([key]) => key === wanted)
    .map(([, value]) => value)
    .sort(ascending);

for (const [kind, { key, order }] of Object.entries(kinds)) {
  const check = (code, ...rest) => test(`${code} agrees with JavaScript on ${kind}`, agreesWith.exec, code, ...rest);
  const distinct = (keys) => [...new Set(keys)].sort(order);
  const keysOf = (maps) => flatten(maps).map(([key]) => key);

  check("sum keys", [entriesOf(key)], keysOf);
  check("sum values", [entriesOf(key)], (maps) => flatten(maps).map(([, value]) => value));
  check("[sum] dip lookup", [entriesOf(key), fc.tuple(key)], (maps, [wanted]) => valuesAt(maps, wanted));
  check("sum group", [entriesOf(key)], (maps) => new Map(distinct(keysOf(maps)).map((k) => [k, valuesAt(maps, k)])));
  check(
    "tally",
    [fc.array(key)],
    (keys) => new Map(distinct(keys).map((k) => [k, keys.filter((x) => x === k).length])),
  );
}
