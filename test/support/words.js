import fc from "fast-check";
import { load } from "./load.js";

/** A macro: compiled with the library, `code` gives what `expected` prints for the same random arguments. */
export const agreesWith = {
  title: (_, code) => `${code} agrees with JavaScript`,
  async exec(t, code, arbitraries, expected) {
    const { default: run } = await load(`import "std"; ${code}`);
    const property = fc.property(...arbitraries, (...args) => {
      const [actual, wanted] = [String(run(...args)), printed(expected(...args))];
      if (actual !== wanted) throw new Error(`gave ${actual}, not ${wanted}`);
    });
    t.notThrows(() => fc.assert(property, { seed: 4, numRuns: 100, includeErrorInReport: true }));
  },
};

const element = (value) => (typeof value === "string" ? value && JSON.stringify(value) : printed(value));
const pair = ([key, value]) => (value === "" && key !== "" ? key : `${key}=${value}`);

/** How Enchilada prints a value, worked out without the runtime. `pairs` holds text that is printed already. */
export function printed(value) {
  if (value === undefined) return "undefined";
  if (typeof value === "boolean") return value ? "1" : "0";
  if (typeof value !== "object" && typeof value !== "string") return String(value).replace("-", "_");
  if (typeof value === "string") return printed([value]);
  if (Array.isArray(value)) return printed({ pairs: value.map((key) => [element(key), ""]) });
  if (value instanceof Map) return printed({ pairs: Array.from(value, (entry) => entry.map(element)) });
  const pairs = value.pairs.map(pair);
  return pairs.every((text) => text === "=") ? String(pairs.length) : `[${pairs.join(";")}]`;
}

const around = (middle) => fc.bigInt(-3n, 3n).map((offset) => middle + offset);
const edges = [31n, 32n, 53n, 64n].flatMap((bits) => [around(2n ** bits), around(-(2n ** bits))]);

/** Small ones, those at the edges of JavaScript's kinds of integer, and huge ones. */
export const integer = fc.oneof(
  fc.bigInt(-10n, 10n),
  fc.bigInt(-100_000n, 100_000n),
  fc.oneof(...edges),
  fc.bigInt(-(10n ** 30n), 10n ** 30n),
);

export const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** UTF-8 sorts as code points do. */
export const byCodePoint = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
