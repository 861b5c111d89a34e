// Builds dist/playground, a folder of static files. It needs the rest of dist/.
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { examples } from "./examples.js";

const OPENING_EXAMPLE = "totals";

function menuEntry({ title, source, command }) {
  const words = command.slice("enchilada run FILE".split(" ").length);
  const input = words.includes("--input") ? readFileSync(words.splice(words.indexOf("--input"), 2)[1], "utf8") : "";
  // The command line, which ends the opening comment, is of no use in a browser.
  const args = words.filter((word) => !word.startsWith("--")).join(" ");
  return { title, source: source.replace(/\s+enchilada run .* \*\)/, " *)").trimEnd(), args, input };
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
  .filter(({ command }) => command[1] === "run")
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
  alias: { "csv-parse/sync": "csv-parse/browser/esm/sync" },
  metafile: true,
});
for (const file of ["index.html", "icon.svg"]) copyFileSync(`playground/${file}`, `dist/playground/${file}`);
writeFileSync("dist/playground/licences.txt", licencesOf(Object.keys(metafile.inputs)).join("\n"));
