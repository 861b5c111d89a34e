// Reads lines, from a terminal or a pipe, and gathers them into entries.
import { join } from "node:path";
import { createInterface, type Interface } from "node:readline";
import { dataFolder } from "../node/data-folder.js";
import { complete } from "./completion.js";
import { Evaluator, type Output } from "./evaluator.js";
import { COMMANDS } from "./help.js";
import { History, HISTORY_SIZE } from "./history.js";
import type { Outcome } from "./protocol.js";

const LONGEST_ON_TERMINAL = 2000;
const LONGEST_IN_PIPE = 8000;
/** The status of a process that an interrupt has ended. */
const INTERRUPTED = 130;

export interface ReplOptions {
  readonly store: string | undefined;
  readonly color: boolean;
  readonly strict?: boolean;
  readonly output: Output & { warning(message: string): void };
}

function isCommand(line: string): boolean {
  return COMMANDS.some(([name]) => name === line.trim().split(/\s/, 1)[0]);
}

class Repl {
  readonly #isInteractive = process.stdin.isTTY === true;
  readonly #evaluator: Evaluator;
  readonly #lines: Interface;
  /** The lines of an entry that is not yet complete. */
  #pending: string[] = [];
  #lacksOnlyItsEnd = false;
  #hasFailed = false;
  #isAtEnd = false;

  constructor(private readonly options: ReplOptions) {
    const longest = process.stdout.isTTY ? LONGEST_ON_TERMINAL : LONGEST_IN_PIPE;
    this.#evaluator = new Evaluator(
      { store: options.store, color: options.color, strict: options.strict, longest },
      options.output,
    );
    this.#lines = this.#isInteractive ? this.#editor() : createInterface({ input: process.stdin, crlfDelay: Infinity });
    this.#lines.on("close", () => (this.#isAtEnd = true));
  }

  async run(): Promise<boolean> {
    const interrupt = (): void => this.#interrupt();
    this.#lines.on("SIGINT", interrupt);
    process.on("SIGINT", interrupt);
    try {
      if (this.#isInteractive) this.options.output.remark("Enchilada. Type .help for help, and Ctrl-D to leave.");
      await this.#readAll();
      return this.#isInteractive || !this.#hasFailed;
    } finally {
      process.off("SIGINT", interrupt);
      this.#lines.close();
      this.#evaluator.close();
      process.stdin.destroy();
    }
  }

  async #readAll(): Promise<void> {
    this.#prompt();
    for await (const line of this.#lines) {
      if (this.#lacksOnlyItsEnd && isCommand(line)) await this.#enter(true);
      // A line that closes nothing cannot complete an entry, and a long literal is then not parsed over and over.
      const mayComplete = this.#pending.push(line) === 1 || this.#lacksOnlyItsEnd || /[\]})"]/.test(line);
      if (mayComplete && (await this.#enter(false)) === "exit") return;
      this.#prompt();
    }
    if (this.#isInteractive) this.options.output.remark("");
    if (this.#pending.length > 0) await this.#enter(true);
  }

  async #enter(isLast: boolean): Promise<Outcome> {
    const outcome = await this.#evaluator.enter({ text: this.#pending.join("\n"), isLast });
    this.#lacksOnlyItsEnd = outcome === "unended";
    if (outcome !== "unclosed" && outcome !== "unended") this.#pending = [];
    if (outcome === "stopped") this.options.output.remark("Stopped. The slot and the definitions are kept.");
    if (outcome === "failed") this.#hasFailed = true;
    return outcome;
  }

  #editor(): Interface {
    const history = new History(join(dataFolder(), "history"), this.options.output.warning);
    return createInterface({
      input: process.stdin,
      output: process.stderr,
      history: history.read(),
      historySize: HISTORY_SIZE,
      completer: (line: string) => complete(line, this.#evaluator.names),
    }).on("line", (line) => history.add(line));
  }

  #prompt(): void {
    if (!this.#isInteractive || this.#isAtEnd) return;
    this.#lines.setPrompt(this.#pending.length > 0 ? "… " : "> ");
    this.#lines.prompt(true);
  }

  #interrupt(): void {
    if (this.#evaluator.isBusy) return this.#evaluator.interrupt();
    if (!this.#isInteractive) process.exit(INTERRUPTED);
    const wasEmpty = this.#lines.line === "" && this.#pending.length === 0;
    this.#pending = [];
    this.#lacksOnlyItsEnd = false;
    this.#lines.write(null, { ctrl: true, name: "e" });
    this.#lines.write(null, { ctrl: true, name: "u" });
    this.options.output.remark(wasEmpty ? "\nTo leave, press Ctrl-D or type .exit" : "");
    this.#prompt();
  }
}

/** Gives false if the input was piped and some of it failed. */
export function runRepl(options: ReplOptions): Promise<boolean> {
  return new Repl(options).run();
}
