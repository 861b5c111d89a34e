import { findSources } from "../../node/find.js";
import type { Invocation, Status } from "../command.js";
import { linkSpan, type LinkFlags } from "../linking.js";
import { Batch, readSpan } from "../sources.js";

export async function run({
  operands,
  flags,
}: Invocation<LinkFlags & { readonly denyWarnings?: boolean }>): Promise<Status> {
  const batch = new Batch();
  for (const path of findSources(operands))
    await batch.attempt(async () => batch.report((await linkSpan(await readSpan(path), flags)).warnings));
  return flags.denyWarnings && batch.hasReported ? 1 : batch.status;
}
