import type { FaultError } from "../../runtime/fault.js";
import { wholeSource } from "../../src/compiler/syntax/parse.js";
import { offsetAt } from "../../src/compiler/text/source.js";
import type { Expr } from "../../runtime/values.js";
import { CompileError, quote, type Diagnostic } from "../../src/compiler/text/diagnostics.js";
import { toExpr } from "../../src/compiler/terms/interpret.js";
import { link, type Linked } from "../../src/compiler/modules/link.js";
import type { Program } from "../../src/compiler/terms/program.js";
import { positionAt, type Span } from "../../src/compiler/text/source.js";
import type { Draft, Place, Problem, Word } from "../protocol.js";

export interface Runnable {
  readonly program: Program;
  readonly args: Expr;
}

export interface Checked {
  readonly problems: Problem[];
  readonly words?: Word[];
  /** Absent if there is an error. */
  readonly runnable?: Runnable;
}

const filenames = { source: "playground.ench", args: "arguments" };

/** Gives nothing for a span in the library. */
export function placeOf({ source, start, end }: Span): Place | undefined {
  const field = (["source", "args"] as const).find((name) => filenames[name] === source.name);
  return field && { field, from: start, to: end, ...positionAt(source, start) };
}

function resolve(specifier: string): never {
  throw new Error(
    `cannot load ${quote(specifier)}: the playground has no files and no store, only "std" and "std/strict"`,
  );
}

function linkField(draft: Draft, field: keyof Draft, problems: Problem[], strict?: boolean): Linked | undefined {
  function note(diagnostics: readonly Diagnostic[]): void {
    for (const { severity, message, hint, span } of diagnostics) {
      const place = placeOf(span) ?? { field, from: 0, to: 0, line: 1, column: 1 };
      problems.push({ severity, message: hint ? `${message}\nhint: ${hint}` : message, place });
    }
  }

  try {
    const linked = link(draft[field], { filename: filenames[field], resolve, strict });
    note(linked.warnings);
    return linked;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    note(error.diagnostics);
    return undefined;
  }
}

/** Nothing for a fault in a stored or library module, which the draft has no place for. */
export function problemOf({ file, line, column, reason }: FaultError, draft: Draft): Problem | undefined {
  const field = (["source", "args"] as const).find((name) => filenames[name] === file);
  const from = field && offsetAt({ name: file, text: draft[field] }, { line, column });
  return field && { severity: "error", message: reason, place: { field, from: from!, to: from! + 1, line, column } };
}

export function check(draft: Draft): Checked {
  const problems: Problem[] = [];
  const linked = linkField(draft, "source", problems);
  const args = linkField(draft, "args", problems, wholeSource(draft.source).source.isStrict);
  if (!linked) return { problems };

  const { names } = linked.scope;
  const words = names.unqualified().map((name) => ({ name, documentation: names.lookUp(name)!.documentation }));
  return { problems, words, runnable: args && { program: linked.program, args: toExpr(args.program.main) } };
}
