import { components, wordsIn } from "../terms/graph.js";
import { isInLibrary } from "../terms/measure.js";
import type { Definition, Program, RewriteUse } from "../terms/program.js";
import type { Source } from "../text/source.js";
import { partiallyEvaluate, type Residual } from "./evaluate.js";
import type { Kinds } from "./operands.js";

export interface Optimized {
  readonly main: Residual;
  /** Every definition that can be reached, each after those that it uses. */
  readonly definitions: ReadonlyMap<Definition, Residual>;
  readonly laws: readonly RewriteUse[];
}

const kindIn = ({ isStrict }: Source): Kinds => (isStrict ? "operands" : "sequences");

export function optimize({ main, source }: Program, exported: Iterable<Definition>): Optimized {
  const definitions = new Map<Definition, Residual>();
  const residualOf = (definition: Definition): Residual => definitions.get(definition)!;
  for (const { members } of components([...exported, ...wordsIn(main)], () => true))
    for (const definition of members)
      definitions.set(definition, partiallyEvaluate(definition.body, kindIn(definition.span.source), residualOf));
  const residual = partiallyEvaluate(main, kindIn(source), residualOf);
  const laws = [...definitions.values(), residual].flatMap(({ laws }) => laws).filter(({ span }) => !isInLibrary(span));
  return { main: residual, definitions, laws };
}
