import { startServer } from "../../lsp/server.js";
import type { Invocation, Status } from "../command.js";
import type { LinkFlags } from "../linking.js";

export async function run({ flags }: Invocation<LinkFlags>): Promise<Status> {
  startServer(flags.store);
}
