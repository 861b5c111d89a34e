import { FaultError } from "../../../runtime/fault.js";
import { errorAt, quote, type Diagnostic } from "../../compiler/text/diagnostics.js";
import { offsetAt } from "../../compiler/text/source.js";

/** A fault as it is shown: like a compile error, if its source's text is known. */
export function faultAsDiagnostic(fault: FaultError, textOf: (file: string) => string | undefined): Diagnostic {
  const { file, line, column, reason, definition } = fault;
  const source = { name: file, text: textOf(file) ?? "" };
  const start = offsetAt(source, { line, column }) || 0;
  const [, written = ""] = /^`([^`]*)`/.exec(reason) ?? [];
  const span = { source, start, end: start + (source.text.startsWith(written, start) ? written.length : 1) };
  const hint = definition && `this is in the definition of ${quote(definition)}`;
  return Object.assign(errorAt(span, reason, { hint }), { line, column });
}
