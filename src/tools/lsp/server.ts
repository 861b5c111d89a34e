import {
  createConnection,
  DidChangeWatchedFilesNotification,
  MarkupKind,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type Hover,
  type Location,
  type Range,
  type TextDocumentPositionParams,
  type TextEdit,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CompileError } from "../../compiler/text/diagnostics.js";
import { formatFile } from "../format/format.js";
import type { Names } from "../../compiler/modules/names.js";
import { References } from "../store/references.js";
import { survey } from "../../compiler/modules/survey.js";
import { LazyStore } from "../store/lazy-store.js";
import { fileResolver } from "../node/resolve.js";
import { poll, Stamps } from "../node/stamps.js";
import type { Span } from "../../compiler/text/source.js";
import { completionsAt } from "./completion.js";
import { targetAt, type Target } from "./cursor.js";
import { describe } from "./hover.js";
import { problemsIn } from "./problems.js";
import { rangeOf, Workspace } from "./workspace.js";

/** How long typing must pause before the documents are checked. */
const PAUSE_MILLISECONDS = 100;

interface Place {
  readonly workspace: Workspace;
  readonly whole: Span;
  readonly offset: number;
  readonly names: Names;
}

function hoverAt({ whole, offset, names }: Place, kind: MarkupKind): Hover | undefined {
  const target = targetAt(whole.source.text, offset, names);
  const value = target && describe(target);
  return value ? { contents: { kind, value }, range: rangeOf({ ...whole, ...target.range }) } : undefined;
}

function declarationOf(target: Target | undefined, whole: Span): Span | undefined {
  if (target?.kind === "definition") return target.definition.span;
  if (target?.kind === "parameter") return { ...whole, ...target.declaration };
  const module = target?.kind === "import" ? target.imported.module : undefined;
  return module && { source: module.source, start: 0, end: 0 };
}

function definitionAt({ workspace, whole, offset, names }: Place): Location | undefined {
  const span = declarationOf(targetAt(whole.source.text, offset, names), whole);
  return span && workspace.locationOf(span);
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

  function atPlace<Answer>(
    answer: (place: Place) => Answer | undefined,
  ): (at: TextDocumentPositionParams) => Answer | null {
    return ({ textDocument, position }) => {
      const document = documents.get(textDocument.uri);
      if (!document) return null;
      const workspace = new Workspace(documents, resolve);
      const whole = workspace.spanOf(document);
      return (
        answer({ workspace, whole, offset: document.offsetAt(position), names: survey(whole, workspace.resolve) }) ??
        null
      );
    };
  }

  let markup: MarkupKind = MarkupKind.PlainText;
  let canWatch = false;
  connection.onInitialize(({ capabilities }) => {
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
      },
    };
  });
  connection.onInitialized(() => (canWatch ? askToWatch(connection) : undefined));
  connection.onHover(atPlace((place) => hoverAt(place, markup)));
  connection.onDefinition(atPlace(definitionAt));
  connection.onCompletion(atPlace(({ whole, offset, names }) => completionsAt(whole.source.text, offset, names)));
  connection.onDocumentFormatting(({ textDocument }) => {
    const document = documents.get(textDocument.uri);
    return document && formattingOf(document);
  });
  checkOnChange(connection, documents, references);
  documents.listen(connection);
  connection.listen();
}
