import test from "ava";
import fc from "fast-check";
import { agreesWith, byCodePoint, integer } from "../support/words.js";

const textOf = (characters, maxLength) => fc.string({ unit: fc.constantFrom(...characters), maxLength });
const text = textOf('aab, é\uFFFD😀"\\\n', 12);
const separator = textOf("ab,😀", 2);
const texts = fc.array(text);

test(agreesWith, "chars", [text], (s) => [...s]);
test(agreesWith, "show", [integer], String);
test(agreesWith, "parse_int", [fc.oneof(integer.map(String), textOf("0019-_ x", 4))], (s) =>
  /^-?\d+$/.test(s) ? BigInt(s) : undefined,
);
test(agreesWith, "join", [texts, separator], (parts, between) => parts.join(between));
test(agreesWith, "split", [text, separator], (s, mark) => (mark === "" ? [...s] : s.split(mark)));
test(agreesWith, "sort", [texts], (parts) => parts.toSorted(byCodePoint));
test(agreesWith, "distinct", [texts], (parts) => [...new Set(parts)].sort(byCodePoint));
test(agreesWith, "contains", [fc.array(separator), separator], (parts, part) => parts.includes(part));
test(agreesWith, "wrap_each [chars size] map", [texts], (parts) => parts.map((part) => [...part].length));
test(agreesWith, "wrap_each [chars size 2 mod] filter unwrap_each", [texts], (parts) =>
  parts.filter((part) => [...part].length % 2 === 1),
);
