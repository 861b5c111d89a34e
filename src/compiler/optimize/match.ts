// Finds the law that applies at the end of some terms.
import { fromBigInt } from "../../../runtime/integer.js";
import { operators } from "../../../runtime/operators.js";
import type { Term } from "../terms/program.js";
import type { Span } from "../text/source.js";
import { laws, type Law } from "./laws.js";
import type { Kinds } from "./operands.js";

export interface Match {
  readonly law: Law;
  readonly length: number;
  readonly replacement: Term[];
}

const lawsByLastOperator = new Map<string, { law: Law; pattern: string[] }[]>();
for (const law of laws) {
  const pattern = law.pattern.split(" ");
  const last = pattern[pattern.length - 1];
  lawsByLastOperator.set(last, [...(lawsByLastOperator.get(last) ?? []), { law, pattern }]);
}

/** Whether a term puts one operand on the stack and does nothing else. A free symbol is taken to. */
export function isValue(term: Term): boolean {
  return term.kind === "parameter"
    ? !term.binder.eager
    : ["number", "sequence", "symbol", "computed", "scalar"].includes(term.kind);
}

function areSame(a: Term, b: Term): boolean {
  if (a.kind === "parameter") return b.kind === "parameter" && a.binder === b.binder;
  return a.kind === "symbol" ? b.kind === "symbol" && a.name === b.name : a === b;
}

function numberIn(token: string): number | bigint {
  return fromBigInt(BigInt(token.replace("_", "-")));
}

function fits(token: string, term: Term, bound: Record<string, Term>): boolean {
  if (operators.has(token)) return term.kind === "operator" && term.spelling === token;
  if (/\d/.test(token)) return term.kind === "number" && term.value === numberIn(token);
  if (bound[token]) return areSame(bound[token], term);
  bound[token] = term;
  return token === "x" ? isValue(term) : term.kind === "number";
}

function build(token: string, bound: Record<string, Term>, span: Span): Term {
  if (operators.has(token)) return { kind: "operator", spelling: token, span };
  if (!token.startsWith("{")) return bound[token] ?? { kind: "number", value: numberIn(token), span };
  const [name, body] = token.slice(1, -1).split("=");
  return { kind: "lambda", parameters: [{ name, eager: false }], body: [build(body, bound, span)], span };
}

/** `termAt(0)` is the last term, an operator; it gives nothing for one that a law may not take in. */
export function matchLaw(termAt: (back: number) => Term | undefined, given: Kinds): Match | undefined {
  const last = termAt(0) as Term & { kind: "operator" };
  for (const { law, pattern } of lawsByLastOperator.get(last.spelling) ?? []) {
    if (given === "operands" && law.needs === "sequences") continue;
    const bound: Record<string, Term> = {};
    const matches = pattern.every((token, i) => {
      const term = termAt(pattern.length - 1 - i);
      return term !== undefined && fits(token, term, bound);
    });
    if (!matches) continue;
    const numbers = Object.entries(bound).flatMap(([name, term]) =>
      term.kind === "number" ? [[name, term.value]] : [],
    );
    if (law.when && !law.when(Object.fromEntries(numbers))) continue;
    const replacement = law.replacement.split(" ").flatMap((token) => (token ? [build(token, bound, last.span)] : []));
    return { law, length: pattern.length, replacement };
  }
  return undefined;
}
