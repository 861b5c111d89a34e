// Helpers for testing the parser and the linker without running anything.
import { CompileError } from "../../dist/src/compiler/text/diagnostics.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { joinPath } from "../../dist/src/compiler/modules/resolve.js";

/** Options that find imports and references among `files`, for a module named main.ench. */
export function among(files = {}) {
  const resolve = (specifier, importer) => {
    const filename = joinPath(importer, specifier);
    return Object.hasOwn(files, filename) ? { filename, source: files[filename] } : undefined;
  };
  return { filename: "main.ench", resolve };
}

/** Terms as text. A word shows as `<name>`, or with `expand` as its body, if it is not recursive. */
export function show(terms, expand = false) {
  const inner = (terms) => show(terms, expand);
  const pair = ({ key, value }) => (value.length > 0 ? `${inner(key)}=${inner(value)}` : inner(key));
  const shown = {
    number: ({ value }) => String(value).replace("-", "_"),
    text: ({ value }) => JSON.stringify(value),
    symbol: ({ name }) => name,
    operator: ({ spelling }) => spelling,
    parameter: ({ binder }) => binder.name.toUpperCase(),
    word: ({ definition }) => (expand && !definition.identity ? inner(definition.body) : `<${definition.name}>`),
    lambda: ({ parameters, body }) => `{${parameters.map(({ name }) => name.toUpperCase()).join(" ")}=${inner(body)}}`,
    sequence: ({ negative, pairs }) => `${negative ? "_" : ""}[${pairs.map(pair).join(";")}]`,
  };
  return terms
    .map((term) => shown[term.kind](term))
    .filter(Boolean)
    .join(" ");
}

/** The main expression, linked. Parameters show in capitals. */
export const linked = (source, files) => show(link(source, among(files)).program.main);
export const expanded = (source, files) => show(link(source, among(files)).program.main, true);

export function diagnosticsOf(source, files) {
  try {
    return link(source, among(files)).warnings;
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics;
    throw error;
  }
}

/** Each diagnostic's first line, as the command prints it. */
export const messagesOf = (source, files) =>
  diagnosticsOf(source, files).map(
    ({ file, line, column, severity, message }) => `${file}:${line}:${column}: ${severity}: ${message}`,
  );
