const { existsSync } = require("node:fs");
const { join } = require("node:path");
const { workspace } = require("vscode");
const { LanguageClient, TransportKind } = require("vscode-languageclient/node");

let client;

/** A project's own compiler comes before one on PATH, so that the editor and the build agree. */
function server() {
  const installed = (workspace.workspaceFolders ?? [])
    .map(({ uri }) => join(uri.fsPath, "node_modules", "enchilada-lang", "bin", "enchilada.js"))
    .find(existsSync);
  const module = workspace.getConfiguration("enchilada").get("path") || installed;
  if (module) return { module, args: ["lsp"], transport: TransportKind.stdio };
  // On Windows, npm installs a command as a batch file, which only a shell can start.
  return { command: "enchilada", args: ["lsp"], options: { shell: process.platform === "win32" } };
}

exports.activate = () => {
  client = new LanguageClient("enchilada", "Enchilada", server(), {
    documentSelector: [{ language: "enchilada" }],
  });
  return client.start();
};

exports.deactivate = () => client?.stop();
