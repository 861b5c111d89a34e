import type { Definition, Term } from "../program.js";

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

export interface Component {
  readonly members: readonly Definition[];
  readonly isCyclic: boolean;
}

interface Visit {
  readonly definition: Definition;
  readonly index: number;
  readonly words: readonly Definition[];
  next: number;
  /** The earliest unfinished visit that this one reaches; Infinity once its component is complete. */
  lowest: number;
}

/**
 * The groups of definitions that reach one another, each after those that it uses. Only definitions that pass
 * `follows` are looked at. This is Tarjan's algorithm, with its own stack.
 */
export function components(roots: Iterable<Definition>, follows: (definition: Definition) => boolean): Component[] {
  const found: Component[] = [];
  const visits = new Map<Definition, Visit>();
  const path: Visit[] = [];
  const unfinished: Visit[] = [];

  function enter(definition: Definition): void {
    const words = wordsIn(definition.body).filter(follows);
    const visit = { definition, words, next: 0, index: unfinished.length, lowest: unfinished.length };
    visits.set(definition, visit);
    path.push(visit);
    unfinished.push(visit);
  }

  function leave({ definition, words, index, lowest }: Visit): void {
    if (lowest < index) return;
    const group = unfinished.splice(index);
    for (const visit of group) visit.lowest = Infinity;
    found.push({
      members: group.map((visit) => visit.definition),
      isCyclic: group.length > 1 || words.includes(definition),
    });
  }

  for (const root of roots) {
    if (!visits.has(root) && follows(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const word: Definition | undefined = visit.words[visit.next];
      const reached = word && visits.get(word);
      if (!word) leave(path.pop()!);
      else if (!reached) enter(word);
      else [visit.lowest, visit.next] = [Math.min(visit.lowest, reached.lowest), visit.next + 1];
    }
  }
  return found;
}
