// The draft is kept after the address's "#", which is never sent to a server.
import type { Draft } from "./protocol.js";

export function addressOf({ source, args, input }: Draft): string {
  return `#${new URLSearchParams({ source, ...(args && { args }), ...(input && { input }) })}`;
}

export function draftInAddress(): Draft | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  const source = fields.get("source");
  return source === null ? undefined : { source, args: fields.get("args") ?? "", input: fields.get("input") ?? "" };
}
