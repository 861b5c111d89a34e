import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  createConnection,
  DidChangeWatchedFilesNotification,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type Hover,
  type Location,
  type Range,
  type TextDocumentPositionParams,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import type { Names } from "../../compiler/modules/names.js";
import { survey } from "../../compiler/modules/survey.js";
import { CompileError } from "../../compiler/text/diagnostics.js";
import type { Span } from "../../compiler/text/source.js";
import { formatFile } from "../format/format.js";
import { fileResolver } from "../node/resolve.js";
import { poll, Stamps } from "../node/stamps.js";
import { LazyStore } from "../store/lazy-store.js";
import { References } from "../store/references.js";
import { completionsAt } from "./completion.js";
import { cursorAt } from "./cursor.js";
import { describe } from "./hover.js";
import { recordOf } from "./knowledge.js";
import { problemsIn } from "./problems.js";
import { Refusal, Renaming } from "./rename.js";
import { declarationOf, targetAt } from "./target.js";
import { rangeOf, Workspace } from "./workspace.js";

/** How long typing must pause before the documents are checked. */
const PAUSE_MILLISECONDS = 100;

interface Place {
  readonly workspace: Workspace;
  readonly whole: Span;
  readonly offset: number;
  readonly names: Names;
}

function hoverAt({ workspace, whole, offset, names }: Place, kind: MarkupKind): Hover | undefined {
  const cursor = cursorAt(whole, offset);
  const target = targetAt(cursor, names, whole.source);
  const value = target && describe(target, cursor, workspace.resolve);
  return value ? { contents: { kind, value }, range: rangeOf({ ...whole, ...cursor.token }) } : undefined;
}

function definitionAt({ workspace, whole, offset, names }: Place): Location | undefined {
  const cursor = cursorAt(whole, offset);
  const target = targetAt(cursor, names, whole.source);
  const type = target?.kind === "field" ? recordOf(cursor.mended!, workspace.resolve)?.declared : undefined;
  // The mended text's types may stand elsewhere.
  const own = type?.kind === "record" && type.span.source.name === whole.source.name && names.types.get(type.name);
  const span = type?.kind === "record" ? (own || type).span : declarationOf(target, whole);
  return span && workspace.locationOf(span);
}

function refusing<Answer>(answer: () => Answer): Answer {
  try {
    return answer();
  } catch (error) {
    throw error instanceof Refusal ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
  }
}

function renameAt({ workspace, whole, offset }: Place, name: string, folders: readonly string[]): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {};
  for (const [file, edits] of refusing(() => new Renaming(whole, offset, workspace).to(name, folders)))
    if (edits.length > 0)
      changes[workspace.locationOf(file)!.uri] = edits.map((edit) => ({
        range: rangeOf({ ...file, ...edit }),
        newText: edit.text,
      }));
  return { changes };
}

/** A text that does not parse is left alone; its errors are already on show. */
function formattingOf(document: TextDocument): TextEdit[] {
  const text = document.getText();
  const range: Range = { start: document.positionAt(0), end: document.positionAt(text.length) };
  try {
    const newText = formatFile(text);
    return newText === text ? [] : [{ range, newText }];
  } catch (error) {
    if (error instanceof CompileError) return [];
    throw error;
  }
}

/** Any change may matter to any open document, as it may import the one that changed. */
function checkOnChange(connection: Connection, documents: TextDocuments<TextDocument>, references: References): void {
  let published: string[] = [];
  let stamps = new Stamps();
  let timer: NodeJS.Timeout | undefined;

  async function check(): Promise<void> {
    stamps = new Stamps();
    const resolve = references.resolver(fileResolver({ onLook: stamps.note }));
    const problems = await references.fetching(() => problemsIn(documents.all(), new Workspace(documents, resolve)));
    for (const uri of new Set([...published, ...problems.keys()])) {
      const version = documents.get(uri)?.version;
      void connection.sendDiagnostics({ uri, version, diagnostics: problems.get(uri) ?? [] });
    }
    published = [...problems.keys()];
  }

  function checkSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(check, PAUSE_MILLISECONDS);
  }

  documents.onDidChangeContent(checkSoon);
  documents.onDidSave(checkSoon);
  documents.onDidClose(checkSoon);
  connection.onDidChangeWatchedFiles(checkSoon);
  // Some editors watch no files, and none watches beyond its workspace.
  poll(() => stamps.isStale && checkSoon());
}

function askToWatch(connection: Connection): void {
  connection.client
    .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*.ench" }] })
    .catch(() => connection.console.info("The editor will not watch files, so they are only polled."));
}

/** Serves one editor on standard input and output, and exits the process when told to. */
export function startServer(store?: string): void {
  const references = new References(new LazyStore(store).open);
  const resolve = references.resolver(fileResolver());
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);

  function atPlace<Answer, Request extends TextDocumentPositionParams>(
    answer: (place: Place, request: Request) => Answer | undefined,
  ): (request: Request) => Answer | null {
    return (request) => {
      const { textDocument, position } = request;
      const document = documents.get(textDocument.uri);
      if (!document) return null;
      const workspace = new Workspace(documents, resolve);
      const whole = workspace.spanOf(document);
      return (
        answer(
          { workspace, whole, offset: document.offsetAt(position), names: survey(whole, workspace.resolve).names },
          request,
        ) ?? null
      );
    };
  }

  let markup: MarkupKind = MarkupKind.PlainText;
  let canWatch = false;
  let folders: string[] = [];
  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    folders = uris.filter((uri) => uri.startsWith("file:")).map((uri) => fileURLToPath(uri));
    canWatch = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    if (capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown)) markup = MarkupKind.Markdown;
    return {
      serverInfo: { name: "enchilada" },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        definitionProvider: true,
        completionProvider: { triggerCharacters: ["."] },
        documentFormattingProvider: true,
        renameProvider: capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
      },
    };
  });
  connection.onInitialized(() => (canWatch ? askToWatch(connection) : undefined));
  connection.onHover(atPlace((place) => hoverAt(place, markup)));
  connection.onDefinition(atPlace(definitionAt));
  connection.onCompletion(
    atPlace(({ workspace, whole, offset, names }) => completionsAt(whole, offset, names, workspace.resolve)),
  );
  connection.onPrepareRename(
    atPlace(({ workspace, whole, offset }) =>
      rangeOf({ ...whole, ...refusing(() => new Renaming(whole, offset, workspace)).occurrence }),
    ),
  );
  connection.onRenameRequest(atPlace((place, { newName }) => renameAt(place, newName, folders)));
  connection.onDocumentFormatting(({ textDocument }) => {
    const document = documents.get(textDocument.uri);
    return document && formattingOf(document);
  });
  checkOnChange(connection, documents, references);
  documents.listen(connection);
  connection.listen();
}
