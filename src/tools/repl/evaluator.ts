// The evaluating process, as the REPL sees it. If it is lost, a new one is brought to the same state.
import { fork, type ChildProcess } from "node:child_process";
import { explainCrash } from "../node/crash.js";
import { PACKAGE_ROOT } from "../node/paths.js";
import type { Change, Entry, Outcome, Report, Settings, Start } from "./protocol.js";

/** How long a process that has been asked to stop may take, before it is ended. */
const GRACE_MILLISECONDS = 2000;

export interface Output {
  /** If this fails, so does the entry. */
  result(line: string): Promise<void>;
  remark(text: string): void;
  error(message: string): void;
}

export class Evaluator {
  names: readonly string[] = [];
  readonly #changes: Change[] = [];
  #host?: ChildProcess;
  #waiting?: { resolve(outcome: Outcome): void; reject(error: unknown): void };
  #grace?: NodeJS.Timeout;

  constructor(
    private readonly settings: Settings,
    private readonly output: Output,
  ) {
    this.#host = this.#start();
  }

  get isBusy(): boolean {
    return this.#waiting !== undefined;
  }

  async enter(entry: Entry): Promise<Outcome> {
    (this.#host ??= this.#start()).send(entry);
    try {
      return await new Promise((resolve, reject) => (this.#waiting = { resolve, reject }));
    } finally {
      clearTimeout(this.#grace);
      this.#waiting = this.#grace = undefined;
    }
  }

  interrupt(): void {
    this.#host?.send("stop");
    this.#grace ??= setTimeout(() => this.#abandon("stopped"), GRACE_MILLISECONDS);
  }

  close(): void {
    this.#host?.removeAllListeners("message").kill("SIGKILL");
    this.#host = undefined;
  }

  #abandon(outcome: Outcome): void {
    this.close();
    this.#waiting?.resolve(outcome);
  }

  #start(): ChildProcess {
    const host = fork(new URL("dist/src/tools/repl/host.js", PACKAGE_ROOT), {
      stdio: ["ignore", "ignore", "pipe", "ipc"],
      serialization: "advanced",
    });
    let dump = "";
    host.stderr!.setEncoding("utf8").on("data", (text) => (dump += text));
    host.on("message", (report: Report) => this.#receive(report, host));
    // A message that cannot be sent means that the process has ended, which is reported below.
    host.on("error", (error) => (dump += `${error}\n`));
    host.on("close", (_status, signal) => {
      if (host !== this.#host) return;
      this.output.error(explainCrash(dump, signal).message);
      this.#abandon("failed");
    });
    host.send({ ...this.settings, changes: this.#changes } satisfies Start);
    return host;
  }

  #receive(report: Report, host: ChildProcess): void {
    switch (report.kind) {
      case "result":
        return void this.output.result(report.text).then(() => host.send("written"), this.#waiting?.reject);
      case "remark":
        return this.output.remark(report.text);
      case "error":
        return this.output.error(report.text);
      case "change":
        return void this.#changes.push(report.change);
      case "names":
        return void (this.names = report.names);
      case "outcome":
        return this.#waiting?.resolve(report.outcome);
    }
  }
}
