// How a module comes by the runtime's helpers.

import type * as ES from "estree";
import { runtimeText, strictRuntimeText } from "../../../generated/runtime.js";
import { VERSION } from "../../../runtime/index.js";
import * as b from "../js/builders.js";
import { RUNTIME } from "./declarations.js";

export interface Linking {
  /** The specifier that the runtime is imported by. */
  readonly runtime?: string;
  /** Puts the runtime in the module, which then imports nothing. */
  readonly standalone?: boolean;
  /** @internal Whether there is strict code in it. */
  readonly isMixed?: boolean;
}

export const LINK = b.id("link");

function importing(names: readonly string[], from: string): ES.Node {
  const specifiers = names.map(
    (name) => ({ type: "ImportSpecifier", imported: b.id(name), local: b.id(name) }) as const,
  );
  return { type: "ImportDeclaration", specifiers, source: b.string(from), attributes: [] };
}

/** Helpers are imported by name, so that a bundler keeps only those. But another `runtime` may export just `link`. */
export function header(helpers: readonly string[], linking: Linking): ES.Node[] {
  const { runtime = RUNTIME, standalone, isMixed } = linking;
  if (standalone && isMixed) return [b.declare("const", b.objectPattern([...helpers]), b.id(strictRuntimeText))];
  if (!standalone && (isMixed || runtime === RUNTIME)) return [importing(helpers, runtime)];
  return [
    standalone ? b.declare("const", b.objectPattern([LINK.name]), b.id(runtimeText)) : importing([LINK.name], runtime),
    b.declare("const", b.objectPattern([...helpers]), b.call(LINK, b.number(VERSION))),
  ];
}
