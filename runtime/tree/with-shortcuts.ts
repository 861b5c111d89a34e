import { combined } from "./combine.js";
import { Hashed } from "./hashed.js";
import { onlyEntry, valuesOf } from "./indexed-look-up.js";
import { mergeFew } from "./merge-few.js";
import type { Tree } from "./node.js";
import { provideShortcuts } from "./shortcuts.js";
import { grouped, sortedByColumns } from "./sort-columns.js";

/** Gives back a helper. Marked as pure, the call brings the shortcuts into just those bundles that use the helper. */
export function withShortcuts<Helper>(helper: Helper): Helper {
  const isHashed = (tree: Tree): tree is Hashed => tree instanceof Hashed;
  provideShortcuts({ isHashed, combined, mergeFew, onlyEntry, valuesOf, sortedByColumns, grouped });
  return helper;
}
