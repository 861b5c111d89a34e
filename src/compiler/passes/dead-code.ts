// Drops what nothing needs, such as a test whose guard has gone.
import type { Module } from "../ir/ir.js";
import { Liveness } from "../ir/liveness.js";
import { withBodies } from "../ir/walk.js";

export function removeDeadCode(module: Module): Module {
  return withBodies(module, ({ body }) => {
    const liveness = new Liveness(body);
    liveness.mark();
    return liveness.pruned();
  });
}
