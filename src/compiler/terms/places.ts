import type { Place } from "../../../runtime/fault.js";
import { errorAt } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import { components, eachTerm, wordsIn } from "./graph.js";
import type { Term, TermOf } from "./program.js";

/** A place's spelling is cut to this many characters. */
const LONGEST = 40;

/** Where faults say that something was written. */
export function placeOf(span: Span, written?: string): Place {
  const { line, column } = errorAt(span, "");
  return { file: span.source.name, line, column, written: placeText(span, written), definition: span.owner };
}

export function placeText(span: Span, written = span.source.text.slice(span.start, span.end)): string {
  return (written.length > LONGEST ? `${written.slice(0, LONGEST).toWellFormed()}…` : written).replace(/\s+/g, " ");
}

export function writtenAs({ name, written, span }: TermOf<"primitive">): string {
  return written ?? (span.source.text.slice(span.start, span.end) || name);
}

/** Whether some terms, or the definitions that they reach, have anything of a strict module in them. */
export function reachesStrict(terms: readonly Term[]): boolean {
  let found = false;
  const bodies = components(wordsIn(terms), () => true).flatMap(({ members }) => members.map(({ body }) => body));
  for (const body of [terms, ...bodies])
    eachTerm(
      body,
      ({ kind, span }) => (found ||= kind === "scalar" || kind === "primitive" || span.source.isStrict === true),
    );
  return found;
}
