import type { FaultError } from "../../runtime/fault.js";
import type { Expr } from "../../runtime/values.js";
import { link, type Linked } from "../../src/compiler/modules/link.js";
import { wholeSource } from "../../src/compiler/syntax/parse.js";
import { toExpr } from "../../src/compiler/terms/interpret.js";
import type { Program } from "../../src/compiler/terms/program.js";
import { type DeclaredType } from "../../src/compiler/terms/types.js";
import { CompileError, quote, type Diagnostic } from "../../src/compiler/text/diagnostics.js";
import { offsetAt, positionAt, type Span } from "../../src/compiler/text/source.js";
import { readDecoded } from "../../src/tools/data/decoded.js";
import { type Format } from "../../src/tools/data/formats.js";
import { UserError } from "../../src/tools/node/user-error.js";
import type { Draft, Place, Problem, Word } from "../protocol.js";

export interface Runnable {
  readonly program: Program;
  readonly args: Expr;
  /** What the input gives, if there is any. */
  readonly input: unknown[];
}

export interface Checked {
  readonly problems: Problem[];
  readonly words?: Word[];
  /** Absent if there is an error. */
  readonly runnable?: Runnable;
}

const filenames = { source: "playground.ench", args: "arguments", input: "input" };
const fieldOf = (filename: string): keyof Draft | undefined =>
  (["source", "args", "input"] as const).find((field) => filenames[field] === filename);

/** Gives nothing for a span in the library. */
export function placeOf({ source, start, end }: Span): Place | undefined {
  const field = fieldOf(source.name);
  return field && { field, from: start, to: end, ...positionAt(source, start) };
}

function resolve(specifier: string): never {
  throw new Error(
    `cannot load ${quote(specifier)}: the playground has no files and no store, only "std" and "std/strict"`,
  );
}

export const LINKING = { filename: filenames.source, resolve };

function problemsIn(
  field: keyof Draft,
  diagnostics: readonly Pick<Diagnostic, "severity" | "message" | "hint">[],
): Problem[] {
  return diagnostics.map(({ severity, message, hint, span }: (typeof diagnostics)[number] & { span?: Span }) => ({
    severity,
    message: hint ? `${message}\nhint: ${hint}` : message,
    place: (span && placeOf(span)) ?? { field, from: 0, to: 0, line: 1, column: 1 },
  }));
}

/** Gives nothing if the field is refused. */
async function reading<Result>(
  field: keyof Draft,
  problems: Problem[],
  read: () => Result,
): Promise<Awaited<Result> | undefined> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof CompileError || error instanceof UserError)) throw error;
    problems.push(
      ...problemsIn(
        field,
        error instanceof CompileError ? error.diagnostics : [{ severity: "error", message: error.message }],
      ),
    );
    return undefined;
  }
}

/** There is no file's name to go by, so the format is told from the text and the signature. */
function formatFor(text: string, isStrict: boolean, type: DeclaredType | undefined): Exclude<Format, "bytes"> {
  if (type?.kind === "text") return "text";
  if (/^\s*[[{]/.test(text)) return /^\s*\{.*\}\s*\n\s*\{/.test(text) ? "jsonl" : "json";
  if (type && type.kind !== "any")
    return type.kind !== "list" ? "json" : ["record", "map"].includes(type.item.kind) ? "csv" : "lines";
  return isStrict && /^.*[,;\t]/.test(text) ? "csv" : "lines";
}

/** Nothing for a fault in a stored or library module, which the draft has no place for. */
export function problemOf({ file, line, column, reason }: FaultError, draft: Draft): Problem | undefined {
  const field = fieldOf(file);
  const from = field && offsetAt({ name: file, text: draft[field] }, { line, column });
  return field && { severity: "error", message: reason, place: { field, from: from!, to: from! + 1, line, column } };
}

export async function check(draft: Draft): Promise<Checked> {
  const problems: Problem[] = [];
  const { isStrict = false } = wholeSource(draft.source).source;
  function linkField(field: keyof Draft): Linked {
    const linked = link(draft[field], { filename: filenames[field], resolve, strict: isStrict });
    problems.push(...problemsIn(field, linked.warnings));
    return linked;
  }
  const linked = await reading("source", problems, () => linkField("source"));
  const args = await reading("args", problems, () => linkField("args"));
  if (!linked) return { problems };

  const [{ program, scope }, source] = [linked, { name: filenames.input, text: draft.input }];
  const type = program.signature?.inputs.at(-1)?.type;
  const input = await reading("input", problems, async () =>
    source.text.trim() ? [await readDecoded(source, formatFor(source.text, isStrict, type), isStrict, type)] : [],
  );
  const words = scope.names
    .unqualified()
    .map((name) => ({ name, documentation: scope.names.lookUp(name)!.documentation }));
  return { problems, words, runnable: args && input && { program, args: toExpr(args.program.main), input } };
}
