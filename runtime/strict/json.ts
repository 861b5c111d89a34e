// Reads JSON with the engine's own parser, which would round long integers if they were left to it.

import { mayTakeLong } from "../budget.js";
import { decline } from "../fault.js";
import { fromElement } from "../from-js.js";
import type { Integer } from "../integer.js";
import { LimitError, refuse } from "../limits.js";
import type { Operand } from "../values.js";
import { STRICT } from "./module.js";
import { stringIn } from "./operands.js";
import { readDecimal } from "./strings.js";

const MAX_JSON_DEPTH = 10_000;

/** Whether a text may hold a number that a float does not tell exactly. */
const MAY_BE_LONG = /\d(?:[eE]|[\d.]{15})/;

/** Calls back with each run of a JSON text that lies outside its strings. */
function eachUnquoted(text: string, visit: (start: number, end: number) => void): void {
  for (let start = 0; start < text.length;) {
    let quote = text.indexOf('"', start);
    visit(start, quote < 0 ? text.length : quote);
    if (quote < 0) return;
    while (++quote < text.length && text[quote] !== '"') if (text[quote] === "\\") quote++;
    start = quote + 1;
  }
}

function checkDepth(text: string): void {
  let depth = 0;
  eachUnquoted(text, (start, end) => {
    for (let i = start; i < end; i++) {
      // Square and curly brackets differ in one bit.
      const code = text.charCodeAt(i) | 32;
      if (code === 123 && ++depth > MAX_JSON_DEPTH)
        throw new LimitError(`this JSON is nested past the limit of ${MAX_JSON_DEPTH} levels`);
      if (code === 125) depth--;
    }
  });
}

/** As `JSON.parse`, but an integer past 2^53 is a bigint. It throws a SyntaxError, or a LimitError. */
function parseExactly(text: string): unknown {
  checkDepth(text);
  const rounded = JSON.parse(text);
  if (!MAY_BE_LONG.test(text)) return rounded;
  // Each such integer is swapped for a float that is past 2^53, as no other number then is, and that counts it.
  const integers: Integer[] = [];
  const exact = (digits: string): string => {
    const number = readDecimal(digits) ?? refuse("read a fraction of", digits.length, "what a float holds", "digits");
    return typeof number === "bigint" ? `${2 ** 53 + 2 * integers.push(number)}` : digits;
  };
  let [marked, done] = ["", 0];
  eachUnquoted(text, (start, end) => {
    const run = text.slice(start, end);
    if (!MAY_BE_LONG.test(run)) return;
    marked += text.slice(done, start) + run.replace(/-?\d[\d.eE+-]*/g, exact);
    done = end;
  });
  if (integers.length === 0) return rounded;
  const holder = [JSON.parse(marked + text.slice(done))];
  for (let pending: Record<string, unknown>[] = [holder as never], inner; (inner = pending.pop());) {
    for (const [name, item] of Object.entries(inner)) {
      if (typeof item === "object" && item) pending.push(item as never);
      else if (typeof item === "number" && item > 2 ** 53) inner[name] = integers[(item - 2 ** 53) / 2 - 1];
    }
  }
  return holder[0];
}

export function $from_json(a: Operand): Operand {
  const text = stringIn(a);
  mayTakeLong();
  try {
    return fromElement(parseExactly(text), "JSON", STRICT) as Operand;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return decline((shown) => `found no JSON in ${shown}: ${error.message.replace(/, (\.\.\.)?".*/s, "")}`);
  }
}
