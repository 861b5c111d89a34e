// There are no run-time errors, so a misspelt name would only leave a stuck program.
import { eachTerm } from "../terms/graph.js";
import type { Definition, Term, TermOf } from "../terms/program.js";
import { quote, warningAt, type Diagnostic } from "../text/diagnostics.js";
import type { Source } from "../text/source.js";
import type { Scope } from "./link-module.js";
import { libraryWords } from "./loader.js";
import type { Written } from "./module.js";
import { nearMiss } from "./near-miss.js";
import { eachRunningSymbol, type Enclosing } from "./running.js";
import { otherNameFor } from "./undefined-names.js";

/** How many times, at most, one name is compared with another. */
const COMPARISONS = 2_000_000;

/** The free symbols that the module writes as bare names, less those that it shows to be data. */
function suspectsIn(expressions: readonly (readonly Term[])[], source: Source, scope: Scope): Set<Term> {
  const symbols: TermOf<"symbol">[] = [];
  const data = new Set(scope.rules?.vocabulary);
  for (const terms of expressions) {
    eachTerm(terms, (term: Written) => {
      if (term.kind === "symbol" && term.writtenAs && term.span.source === source) symbols.push(term);
      if (term.kind !== "sequence") return;
      for (const { key, value } of term.pairs)
        if (key.length === 1 && key[0].kind === "symbol" && value.length > 0) data.add(key[0].name);
    });
  }
  return new Set(symbols.filter(({ name }) => !data.has(name)));
}

function parametersOf(enclosing: Enclosing | undefined): string[] {
  const names: string[] = [];
  for (; enclosing; enclosing = enclosing.outer) for (const { name } of enclosing.parameters) names.push(name);
  return names;
}

export function warnOfMisspellings(
  source: Source,
  definitions: readonly Definition[],
  main: readonly Term[],
  scope: Scope,
  diagnostics: Diagnostic[],
): void {
  const { imports } = scope.names;
  // A module that failed to load may have defined anything.
  if (imports.some(({ module }) => !module)) return;
  const suspects = suspectsIn([...definitions.map(({ body }) => body), main], source, scope);
  if (suspects.size === 0) return;
  const defined = scope.names.unqualified();
  let comparisons = 0;

  function advice(name: string, enclosing: Enclosing | undefined): string | undefined {
    const prefix = imports.find(({ module }) => module!.definitions.has(name))?.prefix;
    if (libraryWords().has(name)) {
      if (prefix) return `did you mean ${quote(`${prefix}.${name}`)}?`;
      return 'it is a library word, which needs `import "std";`';
    }
    if (name.length < 3 || comparisons > COMPARISONS) return undefined;
    const candidates = [...parametersOf(enclosing), ...defined];
    comparisons += candidates.length;
    const near = prefix
      ? `${prefix}.${name}`
      : (nearMiss(name, candidates) ?? defined.find((word) => word === otherNameFor(name)));
    return near && `did you mean ${quote(near)}?`;
  }

  eachRunningSymbol(definitions, main, (symbol, enclosing) => {
    const found = suspects.delete(symbol) && advice(symbol.name, enclosing);
    if (!found) return;
    const hint = `write ${quote(`$${symbol.name}`)} if the plain symbol is meant`;
    diagnostics.push(warningAt(symbol.span, `${quote(symbol.name)} is not defined; ${found}`, { hint }));
  });
}
