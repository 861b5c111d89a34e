// Shows what rules that do not finish keep doing.
import { quote, type Details } from "../../text/diagnostics.js";
import type { Rule } from "../module.js";

const LOOKED_AT = 200;
const SHOWN = 8;

/** The replacements that the trail ends by repeating, in order; or just the latest, if they do not repeat exactly. */
export function repeatedPart(trail: readonly Rule[]): Rule[] {
  const recent = trail.slice(-LOOKED_AT);
  let period = 1;
  while (period < recent.length && !recent.every((rule, index) => index < period || rule === recent[index - period]))
    period++;
  return [...new Set(recent.slice(-period))];
}

export function loopDetails(loop: readonly Pick<Rule, "title" | "span">[]): {
  shown: string;
  related: Details["related"];
} {
  const titles = loop.slice(0, SHOWN).map(({ title }) => quote(title));
  return {
    shown: [...titles, ...(loop.length > SHOWN ? ["…"] : []), `${titles[0]} again`].join(", then "),
    related: loop.slice(0, SHOWN).map(({ span }) => ({ message: "this is in the loop", span })),
  };
}
