// What the help says of each command. A command's code is loaded only when it runs.
import type { Options } from "yargs";
import type { Command } from "./command.js";

/** The options that every command takes. */
export const globalOptions: Record<string, Options> = {};

export const commands: readonly Command[] = [
  {
    name: "check",
    operands: "PATH…",
    summary: "Report every error and warning, and write nothing",
    count: [1, Infinity],
    supervised: true,
    load: () => import("./commands/check.js"),
  },
  {
    name: "lsp",
    summary: "Serve an editor, by the Language Server Protocol",
    count: [0, 0],
    // Editors add these, and vscode-languageserver reads them itself.
    options: { stdio: { type: "boolean", hidden: true }, clientProcessId: { type: "string", hidden: true } },
    load: () => import("./commands/lsp.js"),
  },
];
