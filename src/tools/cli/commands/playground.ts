import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { PACKAGE_ROOT } from "../../node/paths.js";
import { attempt, cannot, codeOf, UserError } from "../../node/user-error.js";
import type { Invocation, Status } from "../command.js";
import { say, write } from "../output.js";

const LOOPBACK = "127.0.0.1";
const USUAL_PORT = 3624;
const ANY_PORT = 0;

const folder = fileURLToPath(new URL("dist/playground", PACKAGE_ROOT));

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), "listening");
  } catch (error) {
    if (codeOf(error) !== "EADDRINUSE") throw cannot(`listen on port ${port ?? USUAL_PORT}`, error);
    if (port !== undefined) throw new UserError(`port ${port} is in use; choose another, or --port 0 for any`);
    await listen(server, ANY_PORT);
  }
}

export async function run({ flags }: Invocation<{ port?: number }>): Promise<Status> {
  const server = createServer(attempt(`read ${folder}`, () => sirv(folder, { etag: true, maxAge: 0 })));
  await listen(server, flags.port);
  await write(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/\n`);
  say(`Serving ${folder}, which any web host can serve too. Press Ctrl+C to stop.`);
}
