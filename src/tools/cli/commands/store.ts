import { once } from "node:events";
import { Expression } from "../../../../runtime/expression.js";
import { LimitError } from "../../../../runtime/limits.js";
import { toExpr } from "../../../compiler/terms/interpret.js";
import type { Term } from "../../../compiler/terms/program.js";
import { quote } from "../../../compiler/text/diagnostics.js";
import { readSource } from "../../node/read.js";
import { withoutPassword } from "../../store/address.js";
import { openLocalStore, saveModule, serve, type Store } from "../../store/index.js";
import { LazyStore } from "../../store/lazy-store.js";
import { load } from "../../store/load.js";
import { UsageError, type Invocation, type Status } from "../command.js";
import type { LinkFlags } from "../linking.js";
import { remark, write } from "../output.js";

interface Flags extends LinkFlags {
  readonly port?: number;
  readonly host?: string;
  readonly join?: string;
  readonly maxSize?: number;
}

const PRINTING_MILLISECONDS = 20_000;

async function put(path: string, store: Store): Promise<string> {
  const { source, filename } = await readSource(path);
  return saveModule(source, store, { filename });
}

/** A recipe may stand for more than could ever be printed, or for code that never ends. */
function printed(terms: readonly Term[]): string | undefined {
  try {
    return String(new Expression(toExpr(terms), { milliseconds: PRINTING_MILLISECONDS }));
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

async function get(operand: string, store: Store): Promise<string> {
  // A shell takes parentheses for its own, so they may be left out.
  const loaded = await load(`(${operand.trim().replace(/^\((.*)\)$/, "$1")})`, store);
  const text = "terms" in loaded ? printed(loaded.terms) : loaded.source;
  if (text === undefined) remark("note", "this value is too large to print, so here is how it is stored");
  return text ?? loaded.document.text;
}

async function serveUntilStopped({ store: location, port, host, join, maxSize }: Flags): Promise<void> {
  if (/^dht:/i.test(location ?? ""))
    throw new UsageError("a node keeps its chunks in a folder; --join names a network");
  const store = await openLocalStore(location);
  const maxBytes = maxSize === undefined ? undefined : maxSize * 1e6;
  const node = await serve(store, { port, host, join: join?.split(","), maxBytes });
  try {
    const stopped = Promise.race(["SIGINT", "SIGTERM"].map((signal) => once(process, signal)));
    await write(`${node.address}\n`);
    remark("note", `serving ${store.title}; whoever can reach this address can read from it and write to it`);
    await stopped;
  } finally {
    await node.close();
  }
}

export async function run({ operands: [action, operand], flags }: Invocation<Flags>): Promise<Status> {
  if (action === "serve") {
    if (operand !== undefined)
      throw new UsageError(`${JSON.stringify(withoutPassword(operand))} is one operand too many`);
    return serveUntilStopped(flags);
  }
  if (action !== "put" && action !== "get")
    throw new UsageError(`expected put, get or serve, not ${quote(withoutPassword(action))}`);
  if (operand === undefined)
    throw new UsageError(`\`store ${action}\` needs a ${action === "put" ? "file" : "reference"}`);
  if ((flags.port ?? flags.host ?? flags.join ?? flags.maxSize) !== undefined)
    throw new UsageError("--port, --host, --join and --max-size are only for `store serve`");
  const store = new LazyStore(flags.store);
  try {
    await write(`${await (action === "put" ? put : get)(operand, await store.open())}\n`);
  } finally {
    await store.close();
  }
}
