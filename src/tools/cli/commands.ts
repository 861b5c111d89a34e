// What the help says of each command. A command's code is loaded only when it runs.
import type { Options } from "yargs";
import { FORMATS } from "../data/formats.js";
import { LOCATIONS } from "../store/address.js";
import { encodingName, seconds, storeLocation, wholeNumber, type Command } from "./command.js";

/** The options that every command takes. */
export const globalOptions: Record<string, Options> = {
  store: {
    type: "string",
    describe: `Where references are kept: ${LOCATIONS}`,
    coerce: storeLocation,
  },
};

const evalOption: Options = { alias: "e", type: "string", describe: "Take the source from here, not from a file" };
const strict: Options = { type: "boolean", describe: `Read source as if it started with import "std/strict";` };
const threads: Options = {
  type: "string",
  coerce: wholeNumber("--threads", 1024, 1),
  describe: "How many threads to use (default: one for each core)",
};
const optimize: Options = { type: "boolean", describe: "On by default; --no-optimize leaves all to the rewriter" };

export const commands: readonly Command[] = [
  {
    name: "compile",
    operands: "PATH…",
    summary: "Write a JavaScript module, its types and its source map for each source",
    count: [1, Infinity],
    options: {
      output: { alias: "o", type: "string", conflicts: "out-dir", describe: "The module's file; - prints the code" },
      "out-dir": { type: "string", describe: "Write the modules under this folder, laid out as the sources are" },
      standalone: { type: "boolean", conflicts: "runtime", describe: "Put the runtime in the module" },
      runtime: { type: "string", describe: "The specifier to import the runtime by" },
      optimize,
      watch: { alias: "w", type: "boolean", describe: "Compile again whatever a change affects" },
      types: {
        type: "boolean",
        conflicts: ["output", "out-dir"],
        describe: "Write only f.d.ench.ts, for TypeScript that imports f.ench directly",
      },
    },
    supervised: true,
    load: () => import("./commands/compile.js"),
  },
  {
    name: "run",
    operands: "(FILE | - | -e SOURCE) [ARG…]",
    summary: "Compile a program, run it, and print its normal form",
    count: [0, Infinity],
    options: {
      eval: evalOption,
      strict,
      input: { type: "string", describe: "A last argument, read from this file; - is standard input" },
      from: { type: "string", choices: FORMATS, describe: "The input's format, if its extension does not say" },
      encoding: { type: "string", coerce: encodingName, describe: "The input's code page, such as windows-1252" },
      json: { type: "boolean", conflicts: "text", describe: "Print the result as JSON" },
      csv: { type: "boolean", conflicts: ["json", "text"], describe: "Print a list of records as a table" },
      text: { type: "boolean", describe: "Print text unquoted, and each pair on a line" },
      trace: { type: "boolean", describe: "Print each step first" },
      profile: { type: "boolean", conflicts: "trace", describe: "Say where the time went, and why the rewriter ran" },
      optimize,
      "max-steps": { type: "string", coerce: wholeNumber("--max-steps"), describe: "Stop after this many steps" },
      timeout: { type: "string", coerce: seconds("--timeout"), describe: "Stop after this many seconds" },
      threads,
    },
    load: () => import("./commands/run.js"),
  },
  {
    name: "serve",
    operands: "FILE",
    summary: "Answer HTTP requests with a module's typed exports",
    count: [1, 1],
    options: {
      port: {
        type: "string",
        describe: "The port (default: 3625, or any free one if that is taken)",
        coerce: wholeNumber("--port", 65535),
      },
      host: { type: "string", describe: "The address to listen on (default: 127.0.0.1)" },
      threads,
      timeout: { type: "string", coerce: seconds("--timeout"), describe: "Seconds for each call; 10 by default" },
    },
    load: () => import("./commands/serve.js"),
  },
  {
    name: "inspect",
    operands: "(FILE | - | -e SOURCE)",
    summary: "Show what the compiler makes of a program",
    count: [0, 1],
    options: {
      eval: evalOption,
      strict,
      stage: {
        type: "string",
        choices: ["tokens", "ast", "expanded", "optimized", "laws", "ir", "js"],
        describe: "Show only this",
      },
    },
    supervised: true,
    load: () => import("./commands/inspect.js"),
  },
  {
    name: "test",
    operands: "PATH…",
    summary: "Run each comment line of the form `source ==> result`",
    count: [1, Infinity],
    options: {
      optimize,
      timeout: { type: "string", coerce: seconds("--timeout"), describe: "Seconds for each example; 10 by default" },
    },
    supervised: true,
    load: () => import("./commands/test.js"),
  },
  {
    name: "fmt",
    operands: "PATH…",
    summary: "Rewrite sources in the standard layout",
    count: [1, Infinity],
    options: { check: { type: "boolean", describe: "Only list the files that would change, and fail if any would" } },
    supervised: true,
    load: () => import("./commands/fmt.js"),
  },
  {
    name: "check",
    operands: "PATH…",
    summary: "Report every error and warning, and write nothing",
    options: { "deny-warnings": { type: "boolean", describe: "Fail if there is a warning" } },
    count: [1, Infinity],
    supervised: true,
    load: () => import("./commands/check.js"),
  },
  {
    name: "repl",
    summary: "Evaluate expressions as they are typed",
    count: [0, 0],
    options: { strict },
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
    name: "playground",
    summary: "Serve a page on which to write, compile and step through programs",
    count: [0, 0],
    options: {
      port: {
        type: "string",
        describe: "The port (default: 3624, or any free one if that is taken)",
        coerce: wholeNumber("--port", 65535),
      },
    },
    load: () => import("./commands/playground.js"),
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
