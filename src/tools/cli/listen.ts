import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { cannot, codeOf, UserError } from "../node/user-error.js";

const ANY_PORT = 0;

/** Gives the server's address. Unless a port is asked for, it is the usual one, or else any. */
export async function listen(server: Server, usual: number, port?: number, host = "127.0.0.1"): Promise<string> {
  try {
    await once(server.listen(port ?? usual, host), "listening");
  } catch (error) {
    if (codeOf(error) !== "EADDRINUSE") throw cannot(`listen on port ${port ?? usual} of ${host}`, error);
    if (port !== undefined) throw new UserError(`port ${port} is in use; choose another, or --port 0 for any`);
    return listen(server, usual, ANY_PORT, host);
  }
  const { address, family, port: given } = server.address() as AddressInfo;
  return `http://${family === "IPv6" ? `[${address}]` : address}:${given}`;
}
