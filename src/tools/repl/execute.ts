import type { Callable } from "../../../runtime/callable.js";
import { Expression, unwrap } from "../../../runtime/expression.js";
import { interpret } from "../../compiler/terms/interpret.js";
import type { Program } from "../../compiler/terms/program.js";
import { COMMAND_RUNTIME, loadMain } from "../node/load.js";

/**
 * The rewriter finishes most entries sooner than they could be compiled. Its turn is counted in work and not in
 * time, so an entry is evaluated the same way, and so saved under the same reference, on every machine.
 */
const REWRITER_CHECKS = 25;

class TooSlow extends Error {}

export interface Surroundings {
  readonly bindings: Readonly<Record<string, Expression>>;
  /** Throws to stop the evaluation. */
  readonly watch: () => void;
}

async function compiled(program: Program): Promise<Callable> {
  const { generate } = await import("../../compiler/compile.js");
  return loadMain(generate(program, { mainOnly: true, untyped: true, runtime: COMMAND_RUNTIME }).code);
}

export async function normalForm(program: Program, { bindings, watch }: Surroundings): Promise<Expression> {
  let checks = 0;
  const briefly = (): void => {
    watch();
    if (++checks > REWRITER_CHECKS) throw new TooSlow();
  };
  try {
    return new Expression(unwrap(interpret(program).with(bindings).limit({ watch: briefly })())!, { watch });
  } catch (error) {
    if (!(error instanceof TooSlow)) throw error;
  }
  return (await compiled(program)).with(bindings).limit({ watch })();
}

/** The main expression, and then what each step makes of it. */
export function steps(program: Program, { bindings, watch }: Surroundings): Iterable<Expression> {
  return interpret(program).with(bindings).limit({ watch }).trace();
}
