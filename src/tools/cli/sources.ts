// How commands come by their sources.
import { wholeSource } from "../../compiler/syntax/parse.js";
import { CompileError, type Diagnostic } from "../../compiler/text/diagnostics.js";
import type { Span } from "../../compiler/text/source.js";
import { realPath } from "../node/paths.js";
import { readSource } from "../node/read.js";
import { UserError } from "../node/user-error.js";
import { UsageError, type Invocation } from "./command.js";
import { report, reportFailure } from "./output.js";

export async function readSpan(path: string, isStrict?: boolean): Promise<Span> {
  const { source, filename } = await readSource(path);
  return wholeSource(source, filename, isStrict);
}

/** The source that `-e` or else the first operand gives, and the operands that are left. */
export async function chosenSource({
  operands,
  flags,
}: Invocation<{ eval?: string; strict?: boolean }>): Promise<[Span, string[]]> {
  if (flags.eval !== undefined) return [wholeSource(flags.eval, "<eval>", flags.strict), [...operands]];
  if (operands.length === 0) throw new UsageError("a program is needed: a file, - for standard input, or -e SOURCE");
  return [await readSpan(operands[0], flags.strict), operands.slice(1)];
}

/** Works through many files. A fault in one does not stop the rest, and is reported once however many import it. */
export class Batch {
  errors = 0;
  private readonly reported = new Set<string>();

  report(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) {
      const key = [realPath(diagnostic.file), diagnostic.line, diagnostic.column, diagnostic.message].join("\0");
      if (this.reported.has(key)) continue;
      this.reported.add(key);
      report([diagnostic]);
    }
  }

  /** Gives nothing if the work failed. */
  async attempt<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof CompileError) this.report(error.diagnostics);
      else if (error instanceof UserError) reportFailure(error);
      else throw error;
      this.errors++;
      return undefined;
    }
  }

  get hasReported(): boolean {
    return this.reported.size > 0;
  }

  get status(): number {
    return this.errors > 0 ? 1 : 0;
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
