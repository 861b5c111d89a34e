// What each request is answered with.
import type { HttpBindings } from "@hono/node-server";
import { Hono, type Context } from "hono";
import type { IncomingMessage } from "node:http";
import type { Lanes } from "./lanes.js";
import { refusal, type Answer, type Service } from "./service.js";

/** In bytes. */
export const MOST_READ = 8_000_000;
const DESCRIPTION = "/openapi.json";
const TOO_LARGE = refusal(413, `the body is over the limit of ${MOST_READ} bytes`);

const decoder = new TextDecoder("utf-8", { fatal: true });

/** Hono's own limit makes a web stream of every body, which takes longer than a small call does. */
function bodyOf(request: IncomingMessage): Promise<string | Answer> {
  return new Promise((resolve) => {
    if (Number(request.headers["content-length"]) > MOST_READ) return resolve(TOO_LARGE);
    const pieces: Buffer[] = [];
    let size = 0;
    request.on("data", (piece: Buffer) =>
      (size += piece.length) > MOST_READ ? resolve(TOO_LARGE) : pieces.push(piece),
    );
    request.on("error", () => resolve(refusal(400, "the body was cut short")));
    request.on("end", () => {
      try {
        resolve(decoder.decode(pieces.length === 1 ? pieces[0] : Buffer.concat(pieces)));
      } catch {
        resolve(refusal(400, "the body is not UTF-8", { path: "body" }));
      }
    });
  });
}

export function routes(
  { endpoints }: Service,
  description: object,
  lanes: Lanes,
  isClosing: () => boolean,
): Hono<{ Bindings: HttpBindings }> {
  const described: Answer = [200, JSON.stringify(description)];
  function respond([status, body]: Answer, more?: Record<string, string>): Response {
    const headers = { "content-type": "application/json", ...more, ...(isClosing() && { connection: "close" }) };
    return new Response(body, { status, headers });
  }
  const only = (method: string): Response => respond(refusal(405, `the method must be ${method}`), { allow: method });

  async function call({
    req: { path, method },
    env: { incoming },
  }: Context<{ Bindings: HttpBindings }>): Promise<Response> {
    if (!endpoints.has(path))
      return respond(refusal(404, `there is no typed export here; GET ${DESCRIPTION} lists them`));
    if (method !== "POST") return only("POST");
    const body = await bodyOf(incoming);
    return respond(typeof body === "string" ? await lanes.run({ path, body }, () => incoming.socket.destroyed) : body);
  }

  return new Hono<{ Bindings: HttpBindings }>()
    .get(DESCRIPTION, () => respond(described))
    .all(DESCRIPTION, () => only("GET"))
    .all("*", call);
}
