import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import imports from "./scripts/lint-imports.js";

const inFolder = (folder, names) => names.split(" ").map((name) => `${folder}/${name}`);

/** Each imports only from those before it. */
const LAYERS = [
  "runtime",
  "generated",
  ...inFolder("src/compiler", "text library terms syntax check blocks modules optimize js ir"),
  ...inFolder("src/compiler", "lower/state lower/values lower/fusion lower/control lower/strict lower passes"),
  ...inFolder(
    "src/compiler",
    "native/sorts native/words native/translate native/infer.ts native/simplify native/sharing native emit compile.ts",
  ),
  ...inFolder("src/tools", "node data threads serve steps format store api lsp repl integrations cli"),
  "playground",
];

export default typescript.config(
  { ignores: ["**/dist/", "generated/", "test/fixtures/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["test/playground/**", "scripts/screenshot.js", "examples/web/**"],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommended],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["{runtime,src,playground}/**/*.ts"],
    plugins: { imports },
    rules: { "imports/one-way": ["error", ...LAYERS], "imports/small-circles": ["error", 4] },
  },
  {
    files: ["runtime/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^[^.]|/src/", message: "The runtime stands alone." }] },
      ],
    },
  },
  {
    files: ["playground/**", "src/compiler/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^node:", message: "The core also runs in browsers." }] },
      ],
    },
  },
);
