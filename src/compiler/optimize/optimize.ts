import { isInLibrary } from "../terms/measure.js";
import { components, wordsIn } from "../terms/graph.js";
import type { Definition, RewriteUse, Term } from "../terms/program.js";
import { partiallyEvaluate, type Residual } from "./evaluate.js";

export interface Optimized {
  readonly main: Residual;
  /** Every definition that can be reached, each after those that it uses. */
  readonly definitions: ReadonlyMap<Definition, Residual>;
  readonly laws: readonly RewriteUse[];
}

export function optimize(main: readonly Term[], exported: Iterable<Definition>): Optimized {
  const definitions = new Map<Definition, Residual>();
  const residualOf = (definition: Definition): Residual => definitions.get(definition)!;
  for (const { members } of components([...exported, ...wordsIn(main)], () => true))
    for (const definition of members) definitions.set(definition, partiallyEvaluate(definition.body, residualOf));
  const residual = partiallyEvaluate(main, residualOf);
  const laws = [...definitions.values(), residual].flatMap(({ laws }) => laws).filter(({ span }) => !isInLibrary(span));
  return { main: residual, definitions, laws };
}
