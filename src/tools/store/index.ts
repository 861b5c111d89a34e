// What "enchilada-lang/store" offers.
import { unwrap, type Expression } from "../../../runtime/expression.js";
import type { EvaluateOptions } from "../../compiler/compile.js";
import { fileResolver } from "../node/resolve.js";
import type { NodeOptions, RunningNode } from "./dht/node.js";
import { saveDocument } from "./form/document.js";
import { saveSource, valueDocument } from "./save.js";
import type { LocalStore, Store } from "./store.js";

export { openLocalStore, openStore } from "./open.js";
export { StoreError } from "./error.js";
export type { LocalStore, Store } from "./store.js";
export type { NodeOptions, RunningNode };

/** Gives the value's reference once it is safely kept. */
export async function saveValue(value: Expression, store: Store): Promise<string> {
  const expr = typeof value === "object" && value !== null ? unwrap(value) : undefined;
  if (expr === undefined) throw new TypeError("saveValue() takes an Expression; Expression.from() makes one");
  return saveDocument(valueDocument(expr), store);
}

/** Saves a module, unevaluated, with all that it imports. Throws a CompileError or a StoreError. */
export function saveModule(source: string, store: Store, options: EvaluateOptions = {}): Promise<string> {
  const { filename = "<input>", resolve = fileResolver({ root: options.filename }) } = options;
  return saveSource({ filename, source }, resolve, store);
}

/** Starts a node of the hash table, which keeps its share in the given store. */
export async function serve(store: LocalStore, options: NodeOptions = {}): Promise<RunningNode> {
  return (await import("./dht/node.js")).startNode(store, options);
}
