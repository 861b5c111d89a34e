import { once } from "node:events";
import { accessSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import send from "send";
import { PACKAGE_ROOT } from "../../node/paths.js";
import { attempt, cannot, codeOf, UserError } from "../../node/user-error.js";
import type { Invocation, Status } from "../command.js";
import { say, write } from "../output.js";

const LOOPBACK = "127.0.0.1";
const USUAL_PORT = 3624;
const ANY_PORT = 0;

const folder = fileURLToPath(new URL("dist/playground", PACKAGE_ROOT));

function answer(request: IncomingMessage, response: ServerResponse): void {
  const refuse = ({ status = 404, headers }: { status?: number; headers?: Record<string, string> } = {}): void => {
    if (response.headersSent) return void response.destroy();
    for (const name of response.getHeaderNames()) response.removeHeader(name);
    // A path that is malformed, or leads out of the folder, names nothing that is here.
    response.writeHead(status < 404 ? 404 : status, headers).end();
  };
  send(request, request.url!.split("?", 1)[0], { root: folder, extensions: ["html"] })
    .on("error", refuse)
    .on("directory", () => refuse())
    .pipe(response);
}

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
  attempt(`read ${folder}`, () => accessSync(folder));
  const server = createServer(answer);
  await listen(server, flags.port);
  await write(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/\n`);
  say(`Serving ${folder}, which any web host can serve too. Press Ctrl+C to stop.`);
}
