import { getRequestListener } from "@hono/node-server";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { availableParallelism } from "node:os";
import { basename } from "node:path";
import { UserError } from "../../node/user-error.js";
import { Lanes } from "../../serve/lanes.js";
import { describe } from "../../serve/openapi.js";
import { routes } from "../../serve/routes.js";
import { serviceOf } from "../../serve/service.js";
import { UsageError, type Invocation, type Status } from "../command.js";
import { linkSpan, type LinkFlags } from "../linking.js";
import { listen } from "../listen.js";
import { report, say, writeIfRead } from "../output.js";
import { readSpan } from "../sources.js";

interface Flags extends LinkFlags {
  readonly port?: number;
  readonly host?: string;
  readonly threads?: number;
  readonly timeout?: number;
}

const USUAL_PORT = 3625;
const USUAL_SECONDS = 10;
/** Longer than a load balancer usually keeps an idle connection, so that it never sends a call down one that is closing. */
const IDLE_MILLISECONDS = 65_000;
/** For requests that are still arriving, and answers that are still leaving, once no call is running. */
const LINGERING_MILLISECONDS = 5000;

/** A second signal ends the process at once. */
async function signalled(): Promise<void> {
  const stopper = new AbortController();
  await Promise.race(["SIGINT", "SIGTERM"].map((name) => once(process, name, { signal: stopper.signal })));
  stopper.abort();
}

async function finish(server: Server, lanes: Lanes): Promise<void> {
  const start = performance.now();
  const hasLingered = (): boolean => Math.min(lanes.idleFor, performance.now() - start) > LINGERING_MILLISECONDS;
  const timer = setInterval(() => (hasLingered() ? server.closeAllConnections() : server.closeIdleConnections()), 100);
  await once(server.close(), "close");
  clearInterval(timer);
}

export async function run(invocation: Invocation<Flags>): Promise<Status> {
  const { port, host, threads = availableParallelism(), timeout = USUAL_SECONDS } = invocation.flags;
  // Node would take it to mean every address.
  if (host === "") throw new UsageError("--host needs an address, such as 0.0.0.0 for all of this machine's");
  const source = await readSpan(invocation.operands[0]);
  const { program, warnings } = await linkSpan(source, invocation.flags);
  report(warnings);
  const service = serviceOf(program);
  if (service.endpoints.size === 0)
    throw new UserError(
      `${source.source.name} has nothing to serve: give a definition a signature, as in \`double (n: int -- int) = n 2 *;\``,
    );

  const version = createHash("sha256").update(service.code.replace(/^.*/, "")).digest("hex").slice(0, 12);
  const description = describe(basename(source.source.name, ".ench"), version, service);
  const lanes = new Lanes(service, threads, timeout);
  try {
    await lanes.ready();
    const server: Server = createServer(
      { keepAliveTimeout: IDLE_MILLISECONDS },
      getRequestListener(routes(service, description, lanes, () => !server.listening).fetch),
    );
    const address = await listen(server, USUAL_PORT, port, host);
    const stopped = signalled();
    await writeIfRead(`${address}\n`);
    say(`Serving ${[...service.endpoints.keys()].join(" ")} by POST, and /openapi.json. Press Ctrl+C to stop.`);
    await stopped;
    await finish(server, lanes);
  } finally {
    await lanes.close();
  }
}
