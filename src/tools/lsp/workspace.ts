import { dirname, isAbsolute, resolve as resolvePath } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location, Range, TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { stdFiles } from "../../../generated/std.js";
import { isReference, isRelative, type Resolve } from "../../compiler/modules/resolve.js";
import { PACKAGE_ROOT, realPath } from "../node/paths.js";
import { positionAt, type Span } from "../../compiler/text/source.js";
import { wholeSource } from "../../compiler/syntax/parse.js";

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
