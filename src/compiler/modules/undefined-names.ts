// In a strict module every bare name must be defined.

import { lineBefore, ON_COMMENTS, ON_FUNCTIONS } from "../syntax/explain-block.js";
import type { Term, TermOf } from "../terms/program.js";
import { errorAt, quote, type Diagnostic } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import type { Written } from "./module.js";
import type { Names } from "./names.js";
import { nearMiss } from "./near-miss.js";

/** What people write who know JavaScript or "std". */
const OTHER_NAMES = new Map(
  Object.entries({
    ...{ length: "size", len: "size", reduce: "fold", includes: "contains", some: "any", every: "all", append: "push" },
    ...{
      lookup: "get",
      group: "group_by",
      concat: "add_or_join",
      toUpperCase: "upper",
      toLowerCase: "lower",
      toFixed: "fixed",
    },
    ...{
      toString: "show",
      parseFloat: "parse_number",
      undefined: "null",
      nil: "null",
      unique: "distinct",
      flatten: "sum",
    },
  }),
);

/** Past this many, no suggestion is sought. */
const MOST_SUGGESTIONS = 100;

/** The strict library's word for what people call something else, or misspell so. */
export function otherNameFor(name: string): string | undefined {
  return OTHER_NAMES.get(name) ?? OTHER_NAMES.get(nearMiss(name, OTHER_NAMES.keys())!);
}

function nearest(name: string, parameters: readonly string[], names: Names): string | undefined {
  const prefix = names.imports.find(({ module }) => module?.definitions.has(name))?.prefix;
  if (prefix) return `${prefix}.${name}`;
  const candidates = [...parameters, ...names.unqualified()];
  return (
    OTHER_NAMES.get(name) ??
    nearMiss(name, candidates) ??
    otherNameFor(name) ??
    candidates.find((other) => other.toLowerCase() === name.toLowerCase())
  );
}

export function refuseInBlock(
  name: string,
  span: Span,
  others: () => string[],
  names: Names,
  errors: Diagnostic[],
): void {
  if (names.imports.some(({ module }) => !module)) return;
  const near = errors.length < MOST_SUGGESTIONS && nearest(name, others(), names);
  const line = lineBefore(span.source.text, span.start);
  const hint = /\/\/\s*$/.test(line) ? ON_COMMENTS : name === "function" ? ON_FUNCTIONS : undefined;
  const isMethod = line.endsWith(".") && others().includes(name);
  if (isMethod)
    errors.push(
      errorAt(span, `after a \`.\`, ${quote(name)} must be a definition, but it is a variable`, {
        hint: `write ${quote(`${name}(…)`)}`,
      }),
    );
  else
    errors.push(
      errorAt(span, `${quote(name)} is not defined${near ? `; did you mean ${quote(near)}?` : ""}`, { hint }),
    );
}

export function refuseUndefinedNames(bodies: readonly (readonly Term[])[], names: Names, errors: Diagnostic[]): void {
  // A module that failed to load may have defined anything.
  if (names.imports.some(({ module }) => !module)) return;
  const reported = new Set<Span>();
  const parameters: string[] = [];

  function report({ name, span }: TermOf<"symbol">): void {
    const near = reported.add(span).size <= MOST_SUGGESTIONS && nearest(name, parameters.toReversed(), names);
    const isExponent = /^[eE]\d*$/.test(name) && /\d/.test(span.source.text[span.start - 1] ?? "");
    const hint = isExponent
      ? "outside `$( … )`, a number with an exponent needs a point, as in `1.0e6`"
      : `a text is written ${quote(`"${name}"`)}, and a plain symbol ${quote(`$${name}`)}`;
    errors.push(
      errorAt(span, `${quote(name)} is not defined${near ? `; did you mean ${quote(near)}?` : ""}`, { hint }),
    );
  }

  function visit(terms: readonly Written[]): void {
    for (const term of terms) {
      if (term.kind === "symbol" && term.writtenAs && term.span.source.isStrict && !reported.has(term.span))
        report(term);
      else if (term.kind === "sequence") for (const { key, value } of term.pairs) [key, value].forEach(visit);
      else if (term.kind === "lambda") {
        const length = parameters.length;
        for (const { name, isUnwritten } of term.parameters) if (!isUnwritten) parameters.push(name);
        visit(term.body);
        parameters.length = length;
      }
    }
  }
  bodies.forEach(visit);
}
