// What the help says of each command. A command's code is loaded only when it runs.
import type { Options } from "yargs";
import { storeLocation, wholeNumber, type Command } from "./command.js";

/** The options that every command takes. */
export const globalOptions: Record<string, Options> = {
  store: {
    type: "string",
    describe: "Where references are kept: memory, a folder or dht://HOST:PORT",
    coerce: storeLocation,
  },
};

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
    name: "repl",
    summary: "Evaluate expressions as they are typed",
    count: [0, 0],
    load: () => import("./commands/repl.js"),
  },
  {
    name: "store",
    operands: "(put FILE | get REFERENCE | serve)",
    summary: "Save a module, print what a reference names, or serve a store to other machines",
    count: [1, 2],
    options: {
      port: {
        type: "string",
        describe: "serve: the UDP port (default: any free one)",
        coerce: wholeNumber("--port", 65535),
      },
      host: { type: "string", describe: "serve: the address to listen on (default: 127.0.0.1)" },
      join: { type: "string", describe: "serve: dht://HOST:PORT of a node to join, or several with commas between" },
      "max-size": {
        type: "string",
        describe: "serve: megabytes of disk to use at most (default: 1000)",
        coerce: wholeNumber("--max-size"),
      },
    },
    load: () => import("./commands/store.js"),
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
