import { startServer } from "../../lsp/server.js";
import type { Status } from "../command.js";

export async function run(): Promise<Status> {
  startServer();
}
