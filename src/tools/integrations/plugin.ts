// The one plugin behind Vite's, esbuild's, Rollup's and webpack's.
import { dirname, isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import type { UnpluginFactory } from "unplugin";
import type { CompileOptions } from "../../compiler/compile.js";
import { CompileError } from "../../compiler/text/diagnostics.js";
import { RUNTIME } from "../../compiler/emit/declarations.js";
import { typesPathOf } from "../node/find.js";
import { relativePath } from "../node/paths.js";
import { OWN_RUNTIME, resolvesFrom } from "../node/runtime.js";
import { namesFrom } from "../node/source-map.js";
import { updateFile } from "../node/write.js";
import { compileFile } from "./compile-file.js";
import { messageFor } from "./messages.js";

export interface PluginOptions extends Pick<CompileOptions, "optimize" | "runtime" | "resolve"> {
  /** Writes `f.d.ench.ts` beside each `f.ench` that is not in a package. */
  readonly types?: boolean;
  /** Where references are kept, as `--store` takes it. */
  readonly store?: string;
}

/** An id may end in a query. With `?raw` or `?url` the bundler is asked for the file, not for a module. */
function pathOf(id: string): string | undefined {
  const [, path, query = ""] = /^([^]*\.ench)(\?[^]*)?$/i.exec(id) ?? [];
  return path && isAbsolute(path) && !/[?&](raw|url)\b/.test(query) ? path : undefined;
}

/** By name where that works, so that the bundler's aliases and externals apply; otherwise this package's own copy. */
function runtimeFor(path: string): string {
  return resolvesFrom(RUNTIME, path) ? RUNTIME : `./${relativePath(dirname(path), fileURLToPath(OWN_RUNTIME))}`;
}

export const plugin: UnpluginFactory<PluginOptions | undefined, false> = (options = {}, { framework }) => ({
  name: "enchilada",
  loadInclude: (id) => pathOf(id) !== undefined,
  esbuild: { loader: "js", onLoadFilter: /\.[eE][nN][cC][hH]$/ },
  async load(id) {
    const path = pathOf(id)!;
    // webpack keeps a loader's names as they are, and shortens absolute ones itself.
    const sourceName = framework === "webpack" ? String : namesFrom(dirname(path));
    try {
      const settings = { ...options, runtime: options.runtime ?? runtimeFor(path), sourceName };
      const { code, map, declarations, warnings } = await compileFile(path, settings, (other) =>
        this.addWatchFile(other),
      );
      for (const warning of warnings) this.warn(messageFor(framework, warning));
      if (options.types && !path.includes("node_modules")) updateFile({ path: typesPathOf(path), text: declarations });
      return { code, map };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      for (const diagnostic of error.diagnostics)
        this[diagnostic.severity === "error" ? "error" : "warn"](messageFor(framework, diagnostic));
      // Where `error` does not throw, the errors and the files to watch are kept only along with some code.
      return "export default undefined;\n";
    }
  },
});
