// How many values a definition takes and gives, for the blocks that name it.

import { library } from "../library/library.js";
import { components } from "../terms/graph.js";
import type { Definition } from "../terms/program.js";
import { summarizeAll } from "./check.js";
import { leastInputs, summaries } from "./follow.js";

export interface Effect {
  /** At least so many, if `outputs` is not known. */
  readonly inputs: number;
  readonly outputs?: number;
  /** Whether it is proved, with no trust in a comment or a type. */
  readonly isExact: boolean;
}

const effects = new WeakMap<Definition, Effect | undefined>();

function inferred(definition: Definition, mayBeExact: boolean): Effect | undefined {
  const [summary, { signature }] = [summaries.get(definition), definition];
  const isExact = mayBeExact && summary?.isExact === true && summary.outputs !== undefined;
  if (signature) return { inputs: signature.inputs.length, outputs: signature.outputs.length, isExact };
  if (summary) return { inputs: summary.needs.length, outputs: summary.outputs?.length, isExact };
  const inputs = leastInputs.get(definition);
  return inputs ? { inputs, isExact } : undefined;
}

/** Fixes the effects of some definitions by their bodies as they now stand. */
export function settleEffects(definitions: readonly Definition[], mayBeExact = true): void {
  const own = new Set(definitions);
  summarizeAll(
    components(definitions, (definition) => own.has(definition) || !summaries.has(definition)),
    () => {},
  );
  for (const definition of definitions) effects.set(definition, inferred(definition, mayBeExact));
}

/** Nothing if it cannot be told whether it takes anything. */
export function effectOf(definition: Definition): Effect | undefined {
  if (definition.isBuiltIn) {
    const { operands, results } = library.get(definition.name)!;
    return { inputs: operands, outputs: results, isExact: results !== undefined };
  }
  if (!effects.has(definition)) settleEffects([definition]);
  return effects.get(definition);
}
