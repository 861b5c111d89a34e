import type { Plugin } from "rollup";
import type { PluginOptions } from "./options.js";
import { buildHooks } from "./rollup-hooks.js";

export type { PluginOptions };

export default function enchilada(options: PluginOptions = {}): Plugin {
  return buildHooks(options, 0);
}
