// A diagnostic in the shape that each bundler shows with its place.
import type { UnpluginMessage } from "unplugin";
import { renderDiagnostic, type Diagnostic } from "../../compiler/text/diagnostics.js";

export function messageFor(framework: string, diagnostic: Diagnostic): UnpluginMessage & { frame?: string } {
  const { file, line, column, hint } = diagnostic;
  const rendered = renderDiagnostic(diagnostic);
  // webpack has no field for a place, and prints the stack.
  if (framework === "webpack") return { message: rendered, stack: "" };
  if (framework === "esbuild") {
    const { source, start } = diagnostic.span;
    // esbuild counts columns in bytes.
    const loc = { file, line, column: Buffer.byteLength(source.text.slice(start - column + 1, start)) };
    return { message: diagnostic.message + (hint ? `\nhint: ${hint}` : ""), loc };
  }
  const frame = rendered.slice(rendered.indexOf("\n") + 1);
  return { message: diagnostic.message, id: file, loc: { file, line, column: column - 1 }, frame };
}
