import { resolve } from "node:path";
import type { Plugin, UserConfig } from "vite";
import esbuildPlugin from "./esbuild.js";
import type { PluginOptions as CommonOptions } from "./options.js";
import { buildHooks } from "./rollup-hooks.js";
import { packagesThatImportSources } from "./vite-packages.js";
import { DevServer } from "./vite-server.js";

export interface PluginOptions extends CommonOptions {
  /** The installed packages that import `.ench` files. Naming them saves a search of `node_modules`. */
  readonly packages?: readonly string[];
}

/** Dependencies are bundled ahead by Rolldown from Vite 8 on, and by esbuild before. */
function prebundling(options: PluginOptions, hasRolldown: boolean): UserConfig["optimizeDeps"] {
  return hasRolldown
    ? { rolldownOptions: { plugins: [buildHooks(options, 1)] } }
    : { esbuildOptions: { plugins: [esbuildPlugin(options)] } };
}

export default function enchilada(options: PluginOptions = {}): Plugin {
  const building = buildHooks(options, 1);
  let serving: DevServer | undefined;
  return {
    ...building,
    config(config, { command, isSsrBuild }) {
      const mayRunInNode = command === "serve" || isSsrBuild || config.builder || config.environments;
      const search = (): string[] => (mayRunInNode ? packagesThatImportSources(resolve(config.root ?? ".")) : []);
      // Node could not load these packages, so Vite must not leave them to it.
      const noExternal = config.ssr?.noExternal === true ? [] : [...(options.packages ?? search())];
      return {
        // A worker is built apart, with none of the project's plugins.
        worker: { plugins: () => [building] },
        optimizeDeps: prebundling(options, "rolldownVersion" in (this?.meta ?? {})),
        ...(noExternal.length > 0 && { ssr: { noExternal }, resolve: { noExternal } }),
      };
    },
    configureServer(server) {
      // A server that bundles reads no file on request, and watches as a build does.
      serving = server.config.experimental.bundledDev ? undefined : new DevServer(server, options);
    },
    load(id, request) {
      return serving ? serving.load(this, id, !request?.ssr) : building.load.call(this, id);
    },
  };
}
