// Results go to standard output, and all else to standard error.
import { LimitError } from "../../../runtime/limits.js";
import { CompileError, renderDiagnostic, type Diagnostic } from "../../compiler/text/diagnostics.js";
import { harmless } from "../../compiler/text/excerpt.js";
import { cannot, codeOf, UserError } from "../node/user-error.js";
import { StoreError } from "../store/error.js";
import { UsageError } from "./command.js";
import { hasTerminal, writeError } from "./standard-error.js";

const BATCH_SIZE = 16384;
const BATCH_MILLISECONDS = 50;

const ignore = (): void => {};

/** Whoever was reading the output has all that they want. */
export class ClosedPipe extends Error {}

/** Waits until the text has been taken, so that a slow reader slows us and nothing is cut off at exit. */
export function write(text: string): Promise<void> {
  // The error also comes as an event, which would crash the process if nothing listened.
  process.stdout.off("error", ignore).on("error", ignore);
  return new Promise((resolve, reject) =>
    process.stdout.write(text, (error) => {
      if (!error) resolve();
      else reject(codeOf(error) === "EPIPE" ? new ClosedPipe() : cannot("write to standard output", error));
    }),
  );
}

/** For a command whose work and exit status matter even if nobody reads its output. */
export function writeIfRead(text: string): Promise<void> {
  return write(text).catch((error) => (error instanceof ClosedPipe ? undefined : Promise.reject(error)));
}

/** Gathers small pieces of text into fewer writes, but does not hold back what comes slowly. */
export async function writeAll(pieces: Iterable<string>, to: (text: string) => unknown = write): Promise<void> {
  let [text, since] = ["", Date.now()];
  try {
    for (const piece of pieces) {
      text += piece;
      if (text.length < BATCH_SIZE && Date.now() - since < BATCH_MILLISECONDS) continue;
      const batch = text;
      text = "";
      await to(batch);
      since = Date.now();
    }
  } finally {
    if (text) await to(text);
  }
}

export function usesColor(): boolean {
  return hasTerminal() && !process.env.NO_COLOR;
}

/** Writes a line to standard error. */
export function say(text: string): void {
  writeError(`${text}\n`);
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
