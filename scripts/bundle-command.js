// Node takes longer to find and load hundreds of small files than to start, so the command is also built as a few
// large ones. They lie as deep as dist/src/tools/cli does, so paths from import.meta.url hold in both.
import { readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

/** What a plain `run` needs. Any other dependency is imported as usual, when it is wanted. */
const BUNDLED = [
  "@jridgewell/gen-mapping",
  "@noble/hashes",
  "astring",
  "env-paths",
  "estree-walker",
  "get-east-asian-width",
  "import-meta-resolve",
  "leven",
  "moo",
  "nearley",
  "p-map",
  "yargs",
];

/** yargs measures its help with this package, whose emoji tables take as long to set up as Node does. Ours has none. */
const plainWidths = {
  name: "plain-widths",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^string-width$/ }, ({ path }) => ({ path, namespace: "plain" }));
    onLoad({ filter: /^/, namespace: "plain" }, () => ({ contents: "export default (text) => text.length;" }));
  },
};

export async function bundleCommand() {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  rmSync("dist/bundle", { recursive: true, force: true });
  await build({
    entryPoints: ["src/tools/cli/main.ts", "src/tools/cli/supervised.ts", "src/tools/node/shared-runtime.ts"],
    entryNames: "[name]",
    outdir: "dist/bundle/tools/cli",
    bundle: true,
    splitting: true,
    minify: true,
    platform: "node",
    format: "esm",
    target: "node20",
    plugins: [plainWidths],
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  });
}
