import { combined } from "./combine.js";
import { Hashed } from "./hashed.js";
import { provideHashing } from "./hashing.js";
import { KeyIndex } from "./key-index.js";
import { indexFor } from "./table-index.js";

/** Gives back a helper. Marked as pure, the call brings hash tables into just those bundles that use the helper. */
export function withHashTables<Helper>(helper: Helper): Helper {
  provideHashing({ isHashed: (tree) => tree instanceof Hashed, indexFor, combined, newIndex: () => new KeyIndex() });
  return helper;
}
