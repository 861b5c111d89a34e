import { Branch, convertDeeply, Unconvertible } from "./convert.js";
import type { Plain } from "./to-js.js";

/** What `JSON.stringify` needs in order to write plain data exactly, with a Map as its pairs. */
export function toJSON(plain: Plain): unknown {
  return convertDeeply(plain, "result", (value: Plain) => {
    if (typeof value === "bigint") return exactNumber(value);
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value) || value instanceof Map) return new Branch([...value], (items) => items);
    const names = Object.keys(value);
    return new Branch(
      Object.values(value),
      (items) => Object.fromEntries(names.map((name, i) => [name, items[i]])),
      names,
    );
  });
}

function exactNumber(value: bigint): unknown {
  const { rawJSON } = JSON as { rawJSON?: (text: string) => unknown };
  if (!rawJSON) throw new Unconvertible("an integer past 2^53 needs JSON.rawJSON, which this engine lacks");
  return rawJSON(`${value}`);
}
