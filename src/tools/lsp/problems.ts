import { DiagnosticSeverity, type Diagnostic as Problem } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { CompileError, type Diagnostic } from "../../compiler/text/diagnostics.js";
import { link } from "../../compiler/modules/link.js";
import { rangeOf, type Workspace } from "./workspace.js";

/** More than this in one file is of no use to a reader, and slows the editor. */
const MOST_PROBLEMS = 500;

function diagnosticsOf(document: TextDocument, workspace: Workspace): readonly Diagnostic[] {
  try {
    return link(workspace.spanOf(document), { resolve: workspace.resolve }).warnings;
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics;
    throw error;
  }
}

function problemOf({ severity, span, message, hint, related = [] }: Diagnostic, workspace: Workspace): Problem {
  return {
    source: "enchilada",
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    range: rangeOf(span),
    message: hint ? `${message}\nhint: ${hint}` : message,
    relatedInformation: related.flatMap(({ span, message }) => {
      const location = workspace.locationOf(span);
      return location ? { location, message } : [];
    }),
  };
}

/** What is wrong with the documents and with the files that they import, by URI. */
export function problemsIn(documents: readonly TextDocument[], workspace: Workspace): Map<string, Problem[]> {
  const problems = new Map(documents.map(({ uri }): [string, Problem[]] => [uri, []]));
  const seen = new Set<string>();
  for (const document of documents) {
    for (const diagnostic of diagnosticsOf(document, workspace).slice(0, MOST_PROBLEMS)) {
      const { file, line, column, message } = diagnostic;
      const key = `${file}:${line}:${column}: ${message}`;
      if (seen.has(key)) continue;
      seen.add(key);
      const uri = workspace.locationOf(diagnostic.span)?.uri;
      // One in a stored module has no file to be shown in, so it goes at the top of the importer.
      const shown = uri ? diagnostic : { ...diagnostic, message: key, span: { ...workspace.spanOf(document), end: 0 } };
      problems.set(uri ?? document.uri, [...(problems.get(uri ?? document.uri) ?? []), problemOf(shown, workspace)]);
    }
  }
  return problems;
}
