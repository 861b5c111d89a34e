import { fileURLToPath } from "node:url";
import type { Compiler } from "webpack";
import { SOURCE_EXTENSION } from "../node/find.js";
import { poll } from "../node/stamps.js";
import { NOT_FOR_COMPILING } from "./bundled-module.js";
import { Ledger } from "./ledger.js";
import type { PluginOptions } from "./options.js";
import type { LoaderOptions } from "./webpack-loader.js";

export type { PluginOptions };

const NAME = "enchilada";
/** To webpack a bare `#` starts a fragment. */
const LOADER = fileURLToPath(new URL("./webpack-loader.js", import.meta.url)).replaceAll("#", "\0#");

function follow(compiler: Compiler, ledger: Ledger): void {
  let stop: (() => void) | undefined;
  compiler.hooks.watchRun.tap(NAME, () => {
    stop ??= poll(() => ledger.newlyStale().length > 0 && compiler.watching?.invalidate());
  });
  compiler.hooks.watchClose.tap(NAME, () => {
    stop?.();
    stop = undefined;
  });
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    // Rspack takes this plugin too, but lacks the hook.
    compiler.webpack.NormalModule.getCompilationHooks(compilation).needBuild?.tap(NAME, (module) =>
      ledger.isStale(module.resourceResolveData?.path || "") ? true : (undefined as never),
    );
  });
}

export default function enchilada(options: PluginOptions = {}): { apply(compiler: Compiler): void } {
  return {
    apply(compiler) {
      const ledger = new Ledger();
      compiler.options.module.rules.unshift({
        test: SOURCE_EXTENSION,
        resourceQuery: { not: [NOT_FOR_COMPILING] },
        use: [{ loader: LOADER, ident: NAME, options: { options, ledger } satisfies LoaderOptions }],
      });
      follow(compiler, ledger);
    },
  };
}
