import { accessSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { fileURLToPath } from "node:url";
import send from "send";
import { PACKAGE_ROOT } from "../../node/paths.js";
import { attempt } from "../../node/user-error.js";
import type { Invocation, Status } from "../command.js";
import { listen } from "../listen.js";
import { say, write } from "../output.js";

const USUAL_PORT = 3624;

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

export async function run({ flags }: Invocation<{ port?: number }>): Promise<Status> {
  attempt(`read ${folder}`, () => accessSync(folder));
  await write(`${await listen(createServer(answer), USUAL_PORT, flags.port)}/\n`);
  say(`Serving ${folder}, which any web host can serve too. Press Ctrl+C to stop.`);
}
