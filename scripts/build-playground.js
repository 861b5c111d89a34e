// Builds dist/playground, a folder of static files. It needs the rest of dist/.
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { Expression } from "../dist/runtime/index.js";
import { examples } from "./examples.js";

const OPENING_EXAMPLE = "steps";

/** A file as `--input` would give it, in Enchilada. */
function inputOf(path) {
  const text = readFileSync(path, "utf8");
  return String(Expression.from(path.endsWith(".json") ? JSON.parse(text) : text.trimEnd().split(/\r?\n/)));
}

function menuEntry({ title, source, command }) {
  const words = command.slice("enchilada run FILE".split(" ").length);
  const args = words.flatMap((word, i) =>
    word.startsWith("--") ? [] : words[i - 1] === "--input" ? inputOf(word) : word,
  );
  // The command line, which ends the opening comment, is of no use in a browser.
  return { title, source: source.replace(/\s+enchilada run .* \*\)/, " *)").trimEnd(), args: args.join(" ") };
}

/** The bundled packages ask that their licences travel with them. */
function licencesOf(inputs) {
  const packages = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  return [...packages].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = ["LICENSE", "LICENSE.txt", "LICENSE.md", "license"].find((name) => existsSync(`${folder}/${name}`));
    return `# ${name}\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : license}\n`;
  });
}

const menu = examples
  .filter(({ command }) => command[0] === "enchilada")
  .sort((a, b) => (b.name === OPENING_EXAMPLE) - (a.name === OPENING_EXAMPLE) || a.title.localeCompare(b.title, "en"))
  .map(menuEntry);

rmSync("dist/playground", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: {
    main: "playground/main.ts",
    style: "playground/style.css",
    worker: "playground/worker/main.ts",
    runtime: "runtime/index.ts",
  },
  outdir: "dist/playground",
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  define: { EXAMPLES: JSON.stringify(menu) },
  metafile: true,
});
for (const file of ["index.html", "icon.svg"]) copyFileSync(`playground/${file}`, `dist/playground/${file}`);
writeFileSync("dist/playground/licences.txt", licencesOf(Object.keys(metafile.inputs)).join("\n"));
