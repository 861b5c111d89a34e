import { Expression } from "../../../../runtime/expression.js";
import { FaultError } from "../../../../runtime/fault.js";
import { LimitError } from "../../../../runtime/limits.js";
import { generate } from "../../../compiler/compile.js";
import { listExamples, type Example } from "../../../compiler/modules/examples.js";
import { link, type Scope } from "../../../compiler/modules/link.js";
import { toExpr } from "../../../compiler/terms/interpret.js";
import { CompileError, errorAt, renderDiagnostic } from "../../../compiler/text/diagnostics.js";
import { harmless } from "../../../compiler/text/excerpt.js";
import { findSources } from "../../node/find.js";
import { COMMAND_RUNTIME, loadMain } from "../../node/load.js";
import type { Invocation, Status } from "../command.js";
import { linkSpan, type LinkFlags } from "../linking.js";
import { writeIfRead } from "../output.js";
import { startOf } from "../run/stuck.js";
import { Batch, readSpan } from "../sources.js";

interface Flags extends LinkFlags {
  readonly optimize?: boolean;
  readonly timeout?: number;
}

/** How much longer than the expected result a wrong one is shown. */
const EXCESS = 400;

/** A result may be spelt in any way that means the same, such as with spaces or other parameter names. */
function isSpelt(result: Expression, expected: string, strict: boolean): boolean {
  try {
    return result.equals(new Expression(toExpr(link(expected, { strict }).program.main)));
  } catch (error) {
    if (error instanceof CompileError) return false;
    throw error;
  }
}

/** What an example gave instead of its result, or nothing if it passed. */
async function mismatch({ source, expected }: Example, scope: Scope, flags: Flags): Promise<string | undefined> {
  // The checker would refuse the very fault that is expected.
  const { program } = await linkSpan(source, flags, { scope, check: expected !== "!" });
  const { code } = generate(program, {
    mainOnly: true,
    untyped: true,
    runtime: COMMAND_RUNTIME,
    optimize: flags.optimize,
  });
  try {
    const result = (await loadMain(code)).limit({ milliseconds: (flags.timeout ?? 10) * 1000 })();
    const actual = startOf(result, expected.length + EXCESS);
    return actual === expected || isSpelt(result, expected, scope.isStrict) ? undefined : actual;
  } catch (error) {
    if (error instanceof FaultError && expected === "!") return undefined;
    if (error instanceof LimitError || error instanceof FaultError) return `(${error.message})`;
    throw error;
  }
}

function describe({ span, expected }: Example, actual: string): string {
  const heading = renderDiagnostic(errorAt(span, "this example gives another result"));
  return `${heading}\n  expected: ${harmless(expected)}\n  actual:   ${harmless(actual)}\n\n`;
}

export async function run({ operands, flags }: Invocation<Flags>): Promise<Status> {
  const batch = new Batch();
  let [passed, failed] = [0, 0];

  async function check(example: Example, scope: Scope): Promise<void> {
    const actual = await mismatch(example, scope, flags);
    if (actual === undefined) return void passed++;
    failed++;
    await writeIfRead(describe(example, actual));
  }

  for (const path of findSources(operands)) {
    await batch.attempt(async () => {
      const whole = await readSpan(path);
      const { scope, warnings } = await linkSpan(whole, flags);
      batch.report(warnings);
      for (const example of listExamples(whole.source.text, { filename: whole.source.name }))
        await batch.attempt(() => check(example, scope));
    });
  }
  failed += batch.errors;
  await writeIfRead(`${passed} passed, ${failed} failed\n`);
  return failed > 0 ? 1 : 0;
}
