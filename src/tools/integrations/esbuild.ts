import { dirname } from "node:path";
import type { PartialMessage, Plugin } from "esbuild";
import type { Diagnostic } from "../../compiler/text/diagnostics.js";
import { isFolder, SOURCE_EXTENSION } from "../node/find.js";
import { withInlineMap } from "../node/source-map.js";
import { Stamps } from "../node/stamps.js";
import { bundledModule, pathOf } from "./bundled-module.js";
import type { PluginOptions } from "./options.js";

export type { PluginOptions };

/** esbuild must be told which of the paths that are missing would be folders. */
const FOLDER_OF_PACKAGES = /[\\/]node_modules([\\/]@[^\\/]+)?([\\/][^\\/]+)?$/;

function messageOf({ file, line, column, message, hint, span }: Diagnostic): PartialMessage {
  // esbuild counts columns in bytes.
  const bytes = Buffer.byteLength(span.source.text.slice(span.start - column + 1, span.start));
  return { text: message + (hint ? `\nhint: ${hint}` : ""), location: { file, line, column: bytes } };
}

export default function enchilada(options: PluginOptions = {}): Plugin {
  return {
    name: "enchilada",
    setup(build) {
      build.onLoad({ filter: /\.[eE][nN][cC][hH]$/ }, async (request) => {
        const path = pathOf(request.path + request.suffix);
        if (!path || request.with?.type) return undefined;
        const stamps = new Stamps();
        const { output, errors, warnings } = await bundledModule(path, { ...options, onLook: stamps.note });
        const watchDirs = stamps.missing.filter((at) => FOLDER_OF_PACKAGES.test(at) && !SOURCE_EXTENSION.test(at));
        return {
          contents: output ? withInlineMap(output.code, output.map) : "",
          loader: "js",
          resolveDir: dirname(path),
          errors: errors.map(messageOf),
          warnings: warnings.map(messageOf),
          // esbuild polls, so it follows links and finds files that appear.
          watchFiles: stamps.paths.filter((at) => !isFolder(at) && !watchDirs.includes(at)),
          watchDirs,
        };
      });
    },
  };
}
