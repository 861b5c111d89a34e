import { stronglyConnected, type Component } from "./components.js";
import type { Definition, Term } from "./program.js";

/** Visits every term, nested ones included, but not the bodies of words. */
export function eachTerm(terms: readonly Term[], visit: (term: Term) => void): void {
  const pending = [terms];
  for (let next = pending.pop(); next; next = pending.pop()) {
    for (const term of next) {
      visit(term);
      if (term.kind === "lambda") pending.push(term.body);
      else if (term.kind === "computed") pending.push(term.recipe);
      else if (term.kind === "sequence") for (const { key, value } of term.pairs) pending.push(key, value);
    }
  }
}

export function wordsIn(terms: readonly Term[]): Definition[] {
  const words = new Set<Definition>();
  eachTerm(terms, (term) => term.kind === "word" && words.add(term.definition));
  return [...words];
}

/**
 * The groups of definitions that reach one another, each after those that it uses. Only definitions that pass
 * `follows` are looked at.
 */
export function components(
  roots: Iterable<Definition>,
  follows: (definition: Definition) => boolean,
): Component<Definition>[] {
  return stronglyConnected([...roots].filter(follows), ({ body }) => wordsIn(body).filter(follows));
}
