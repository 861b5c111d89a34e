// Results go to standard output, and all else to standard error.
import { LimitError } from "../../runtime/limits.js";
import { CompileError, renderDiagnostic, type Diagnostic } from "../diagnostics.js";
import { harmless } from "../excerpt.js";
import { cannot, codeOf, UserError } from "../node/user-error.js";
import { StoreError } from "../store/error.js";
import { UsageError } from "./command.js";

/** Whoever was reading the output has all that they want. */
export class ClosedPipe extends Error {}

/** Waits until the text has been taken, so that a slow reader slows us and nothing is cut off at exit. */
export function write(text: string): Promise<void> {
  if (process.stdout.listenerCount("error") === 0) process.stdout.on("error", () => {});
  return new Promise((resolve, reject) =>
    process.stdout.write(text, (error) => {
      if (!error) resolve();
      else reject(codeOf(error) === "EPIPE" ? new ClosedPipe() : cannot("write to standard output", error));
    }),
  );
}

export function usesColor(): boolean {
  return process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** Writes a line to standard error. */
export function say(text: string): void {
  process.stderr.write(`${text}\n`);
}

const styles = { error: "1;31", warning: "1;33", note: "1;36" };

/** A message that has no place in a source. */
export function remark(label: keyof typeof styles, message: string): void {
  const lines = message.split("\n").map(harmless).join("\n");
  say(`${usesColor() ? `\x1b[${styles[label]}m${label}:\x1b[0m` : `${label}:`} ${lines}`);
}

export function report(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) say(renderDiagnostic(diagnostic, { color: usesColor() }));
}

/** Says what went wrong, never with a stack trace, and gives the exit status. */
export function reportFailure(error: unknown): 0 | 1 | 2 {
  if (error instanceof ClosedPipe) return 0;
  const isExpected = [UserError, UsageError, LimitError, StoreError].some((kind) => error instanceof kind);
  if (error instanceof CompileError) report(error.diagnostics);
  else remark("error", isExpected ? (error as Error).message : `enchilada itself failed: ${error}`);
  return error instanceof UsageError ? 2 : 1;
}
