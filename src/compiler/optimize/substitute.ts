import { measure, measureTerm } from "../terms/measure.js";
import type { Binder, Term, TermOf } from "../terms/program.js";

type Substitution = ReadonlyMap<Binder, readonly Term[]>;

/** Every lambda that is rebuilt gets new parameters, so that none can capture what is put inside it. */
function substitute(terms: readonly Term[], substitution: Substitution): readonly Term[] {
  const touches = ({ free }: { free: readonly Binder[] }): boolean => free.some((binder) => substitution.has(binder));
  if (!touches(measure(terms))) return terms;
  return terms.flatMap((term): Term | readonly Term[] => {
    if (term.kind === "parameter") return substitution.get(term.binder) ?? term;
    if (term.kind === "lambda" && touches(measureTerm(term))) return rebuild(term, term.parameters, substitution);
    if (term.kind !== "sequence" || !touches(measureTerm(term))) return term;
    const pairs = term.pairs.map(({ key, value }) => ({
      key: substitute(key, substitution),
      value: substitute(value, substitution),
    }));
    return { ...term, pairs };
  });
}

function rebuild(lambda: TermOf<"lambda">, kept: readonly Binder[], outer: Substitution): TermOf<"lambda"> {
  const parameters = kept.map((binder) => ({ ...binder }));
  const substitution = new Map(outer);
  kept.forEach((binder, i) =>
    substitution.set(binder, [{ kind: "parameter", binder: parameters[i], span: lambda.span }]),
  );
  return { ...lambda, parameters, body: substitute(lambda.body, substitution) };
}

/** What a lambda becomes when its last parameter stands for some terms. */
export function bindLast(lambda: TermOf<"lambda">, terms: readonly Term[]): readonly Term[] {
  const rest = rebuild(lambda, lambda.parameters.slice(0, -1), new Map([[lambda.parameters.at(-1)!, terms]]));
  return rest.parameters.length > 0 ? [rest] : rest.body;
}

export function contentsOf(sequence: TermOf<"sequence">): Term[] {
  return sequence.pairs.flatMap(({ key, value }) => [...key, ...value]);
}

export function countUses(terms: readonly Term[], binder: Binder): number {
  if (!measure(terms).free.includes(binder)) return 0;
  let count = 0;
  for (const term of terms) {
    if (term.kind === "parameter") count += Number(term.binder === binder);
    else if (term.kind === "sequence") count += countUses(contentsOf(term), binder);
    else if (term.kind === "lambda" && !term.parameters.includes(binder)) count += countUses(term.body, binder);
  }
  return count;
}
