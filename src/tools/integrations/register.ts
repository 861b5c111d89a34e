// `node --import enchilada-lang/register` lets a program import .ench files.
import nodeModule from "node:module";

/** Node 26 deprecates `register` in favour of this. */
const { registerHooks } = nodeModule as { registerHooks?(hooks: typeof import("./hooks.js")): void };
const require = nodeModule.createRequire(import.meta.url);

/** Before these releases, a hook of the newer kind breaks `require.cache`, and other loaders' CommonJS modules. */
const FIRST_SOUND = new Map([
  [22, "22.22.3"],
  [23, "24"],
  [24, "24.11.1"],
  [25, "25.1.0"],
]);

function hasSoundHooks({ node }: NodeJS.ProcessVersions): boolean {
  return node.localeCompare(FIRST_SOUND.get(parseInt(node)) ?? node, "en", { numeric: true }) >= 0;
}

function refuseToRequire(_: unknown, path: string): never {
  const message = `cannot require ${path} in Node ${process.versions.node}\n  hint: use import, or a newer Node`;
  throw Object.assign(new Error(message), { code: "ERR_REQUIRE_ESM" });
}

// The hooks are required, as awaiting them would keep this module from `--require`.
if (registerHooks && process.features.require_module && hasSoundHooks(process.versions))
  registerHooks(require("./hooks.js"));
else {
  nodeModule.register("./hooks.js", import.meta.url);
  // Hooks of this kind are not asked about `require`, which would take the file for JavaScript.
  // Were this enumerable, `require("./f")` would find f.ench before f/index.js.
  Object.defineProperty(require.extensions, ".ench", { value: refuseToRequire, writable: true, configurable: true });
}
process.setSourceMapsEnabled(true);
