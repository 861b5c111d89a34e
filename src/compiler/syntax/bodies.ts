import type { ModuleNode } from "./tree.js";
import { expressionsOf, walk } from "./walk.js";

/** What a tool that goes by tokens cannot tell about a module's blocks. Both hold offsets. */
export interface Bodies {
  /** The braces that open statements. */
  readonly braces: ReadonlySet<number>;
  /** Where each statement and each `match` starts, and whether it is a statement that follows another. */
  readonly starts: ReadonlyMap<number, boolean>;
}

export function bodiesIn(tree: ModuleNode): Bodies {
  const [braces, starts] = [new Set<number>(), new Map<number, boolean>()];
  walk(expressionsOf(tree), (node) => {
    if (node.kind === "switch") for (const { start } of node.arms) starts.set(start, false);
    if (node.kind !== "body") return;
    braces.add(node.start);
    node.statements.forEach(({ start }, i) => starts.set(start, i > 0));
  });
  return { braces, starts };
}
