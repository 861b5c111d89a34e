import { readFileSync } from "node:fs";
import { dirname, isAbsolute, resolve as resolvePath, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location, Range, TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { stdFiles } from "../../../generated/std.js";
import { isReference, isRelative, type Resolve } from "../../compiler/modules/resolve.js";
import { wholeSource } from "../../compiler/syntax/parse.js";
import { positionAt, type Source, type Span } from "../../compiler/text/source.js";
import { isFolder, search } from "../node/find.js";
import { PACKAGE_ROOT, realPath } from "../node/paths.js";

/** Editors escape one path in different ways, so a file goes by its real path. Any other document goes by its URI. */
function filenameOf({ uri }: TextDocument): string {
  try {
    return realPath(fileURLToPath(uri));
  } catch {
    return uri;
  }
}

export function rangeOf({ source, start, end }: Span): Range {
  const [from, to] = [positionAt(source, start), positionAt(source, end)];
  return {
    start: { line: from.line - 1, character: from.column - 1 },
    end: { line: to.line - 1, character: to.column - 1 },
  };
}

/** The files as the editor has them now: an open document, saved or not, stands in for the one on disk. */
export class Workspace {
  private readonly open: ReadonlyMap<string, TextDocument>;

  constructor(
    documents: TextDocuments<TextDocument>,
    private readonly resolveOnDisk: Resolve,
  ) {
    this.open = new Map(documents.all().map((document) => [filenameOf(document), document]));
  }

  spanOf(document: TextDocument): Span {
    return wholeSource(document.getText(), filenameOf(document));
  }

  readonly resolve: Resolve = (specifier, importer) => {
    const beside = isRelative(specifier) && this.opened(resolvePath(dirname(importer), specifier));
    if (beside) return beside;
    const found = this.resolveOnDisk(specifier, importer);
    if (typeof found !== "object" || !("source" in found) || isReference(specifier)) return found;
    return this.opened(found.filename) ?? { ...found, filename: realPath(found.filename) };
  };

  /** Resolves as if some files had other texts. */
  resolverWith(files: readonly Span[]): Resolve {
    return (specifier, importer) => {
      const found = this.resolve(specifier, importer);
      const file =
        typeof found === "object" && "source" in found && files.find(({ source }) => source.name === found.filename);
      return file ? { filename: file.source.name, source: file.source.text } : found;
    };
  }

  canEdit({ name }: Source): boolean {
    return (
      !Object.hasOwn(stdFiles, name) &&
      (this.open.has(name) || isAbsolute(name)) &&
      !name.split(sep).includes("node_modules")
    );
  }

  /** The open documents, the readable sources in some folders, and one more. */
  sources(folders: readonly string[], also: Source): Span[] {
    const spans = new Map([[also.name, wholeSource(also.text, also.name)]]);
    for (const [name, document] of this.open) spans.set(name, this.spanOf(document));
    for (const name of search(folders.filter(isFolder)).map(realPath))
      if (!spans.has(name)) spans.set(name, wholeSource(readFileSync(name, "utf8").replace(/^\uFEFF/, ""), name));
    return [...spans.values()];
  }

  private opened(path: string): { filename: string; source: string } | undefined {
    const filename = realPath(path);
    const document = this.open.get(filename);
    return document && { filename, source: document.getText() };
  }

  /** Gives undefined for a source that is no file, such as a module from the store. */
  locationOf(span: Span): Location | undefined {
    const { name } = span.source;
    const onDisk = Object.hasOwn(stdFiles, name)
      ? new URL(name, PACKAGE_ROOT)
      : isAbsolute(name)
        ? pathToFileURL(name)
        : undefined;
    const uri = this.open.get(name)?.uri ?? onDisk?.href;
    return uri === undefined ? undefined : { uri, range: rangeOf(span) };
  }
}
