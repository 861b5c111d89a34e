// Finds the place in the source at which a run met a fault, or compiled code met a limit.

import { SourceMap as Mappings, type SourceMapPayload, type SourceMapping } from "node:module";
import { FaultError, listed } from "../../../../runtime/fault.js";
import { LimitError } from "../../../../runtime/limits.js";
import { spellType, type Signature } from "../../../compiler/terms/types.js";
import { CompileError, errorAt, quote } from "../../../compiler/text/diagnostics.js";
import { offsetAt } from "../../../compiler/text/source.js";
import { faultAsDiagnostic } from "../../node/faults.js";
import { LOADED_NAME } from "../../node/load.js";
import type { Job } from "./job.js";

/** For a fault that says that the main expression itself was given too few values. */
function hintOfInputs({ reason, definition }: FaultError, signature: Signature | undefined): string | undefined {
  const inputs = signature?.inputs ?? [];
  const lambda = `{${inputs.map(({ name }) => name).join(" ")}=…}`;
  if (definition || !reason.startsWith(`${quote(lambda)} needs ${inputs.length} value`)) return undefined;
  const wanted = listed(inputs.map(({ name, type }) => quote(`${name}: ${spellType(type)}`)));
  return `give ${wanted} after the program; --input reads the last value from a file`;
}

/** A `CompileError` that points at the place, or else the error as it was. */
export function withPlace(error: unknown, { map, argumentTexts, signature }: Job): unknown {
  if (error instanceof FaultError) {
    const textOf = (file: string): string => argumentTexts[file] ?? map.sourcesContent[map.sources.indexOf(file)];
    const hint = hintOfInputs(error, signature);
    return new CompileError([Object.assign(faultAsDiagnostic(error, textOf), hint && { hint })]);
  }
  const frame = error instanceof LimitError && new RegExp(`${LOADED_NAME}:(\\d+):(\\d+)`).exec(error.stack ?? "");
  if (!frame) return error;
  const entry = new Mappings(map as SourceMapPayload).findEntry(
    Number(frame[1]) - 1,
    Number(frame[2]) - 1,
  ) as SourceMapping;
  const text = map.sourcesContent[map.sources.indexOf(entry.originalSource)];
  if (text === undefined) return error;
  const source = { name: entry.originalSource, text };
  const start = offsetAt(source, { line: entry.originalLine + 1, column: entry.originalColumn + 1 });
  return new CompileError([errorAt({ source, start, end: start + 1 }, (error as Error).message)]);
}
