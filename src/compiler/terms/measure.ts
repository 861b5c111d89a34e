// Facts about terms, each worked out once.
import { stdFiles } from "../../../generated/std.js";
import type { Span } from "../text/source.js";
import { components, eachTerm, wordsIn } from "./graph.js";
import type { Binder, Definition, Term, TermOf } from "./program.js";

export interface Measure {
  /** How many terms there are, at any depth, with words that are not recursive spelt out. */
  readonly weight: number;
  /** The parameters used but not bound, in order of first use. */
  readonly free: readonly Binder[];
  /** Whether a symbol, which `with` might replace, can be reached. */
  readonly symbolic: boolean;
  /** Whether a recursive name can be reached. */
  readonly recursive: boolean;
}

const PLAIN: Measure = { weight: 1, free: [], symbolic: false, recursive: false };
const measures = new WeakMap<Term | readonly Term[] | Definition, Measure>();

function combine(parts: Iterable<Measure>, weight: number, bound: readonly Binder[] = []): Measure {
  let free: Set<Binder> | undefined;
  let [symbolic, recursive] = [false, false];
  for (const part of parts) {
    weight += part.weight;
    symbolic ||= part.symbolic;
    recursive ||= part.recursive;
    for (const binder of part.free) if (!bound.includes(binder)) (free ??= new Set()).add(binder);
  }
  return { weight, free: free ? [...free] : PLAIN.free, symbolic, recursive };
}

export function measure(terms: readonly Term[]): Measure {
  let result = measures.get(terms);
  if (!result) measures.set(terms, (result = combine(terms.map(measureTerm), 0)));
  return result;
}

export function measureTerm(term: Term): Measure {
  switch (term.kind) {
    case "number":
    case "operator":
    case "text":
    case "scalar":
    case "primitive":
      return PLAIN;
    case "symbol":
      return { ...PLAIN, symbolic: true };
    case "parameter":
      return { ...PLAIN, free: [term.binder] };
    case "word":
      return measureDefinition(term.definition);
    case "computed":
      return { ...measure(term.recipe), weight: Infinity };
  }
  let result = measures.get(term);
  if (!result) {
    const parts: Measure[] = [];
    if (term.kind === "lambda") parts.push(measure(term.body));
    else for (const { key, value } of term.pairs) parts.push(measure(key), value.length > 0 ? measure(value) : NOTHING);
    result = term.kind === "lambda" ? combine(parts, 1, term.parameters) : combine(parts, term.pairs.length || 1);
    measures.set(term, result);
  }
  return result;
}

const NOTHING: Measure = { ...PLAIN, weight: 0 };

/** Definitions are measured from the bottom up, as a chain of them may be longer than the stack is deep. */
export function measureDefinition(root: Definition): Measure {
  if (!measures.has(root)) {
    for (const { members, isCyclic } of components([root], (definition) => !measures.has(definition))) {
      if (!isCyclic && members[0].identity === undefined) {
        measures.set(members[0], measure(members[0].body));
        continue;
      }
      const symbolic = members.some(({ body }) => holdsSymbol(body));
      for (const member of members) measures.set(member, { ...PLAIN, symbolic, recursive: true });
    }
  }
  return measures.get(root)!;
}

/** For a recursive body, which cannot be measured until its own name has been. */
function holdsSymbol(body: readonly Term[]): boolean {
  let found = false;
  eachTerm(body, (term) => (found ||= term.kind === "symbol"));
  return found || wordsIn(body).some((word) => measures.get(word)?.symbolic);
}

/** Whether a term is a sequence that would do something if it were de-solved. */
export function holdsCode(term: Term): boolean {
  const isCode = ({ kind }: Term): boolean => ["operator", "lambda", "word", "primitive"].includes(kind);
  return term.kind === "sequence" && term.pairs.some(({ key, value }) => key.some(isCode) || value.some(isCode));
}

/** Whether a term is one key that holds code, and nothing more. */
export function isQuotation(term: Term): term is TermOf<"sequence"> {
  return (
    term.kind === "sequence" &&
    !term.negative &&
    term.pairs.length === 1 &&
    term.pairs[0].value.length === 0 &&
    holdsCode(term)
  );
}

/** Users see the library's code as part of the word that they wrote. */
export function isInLibrary({ source }: Span): boolean {
  return Object.hasOwn(stdFiles, source.name) && stdFiles[source.name] === source.text;
}
