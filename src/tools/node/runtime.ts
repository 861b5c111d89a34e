import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { moduleResolve } from "import-meta-resolve";
import { PACKAGE_ROOT, realPath } from "./paths.js";

/** The file that this package offers as "enchilada-lang/runtime". */
export const OWN_RUNTIME = new URL("dist/runtime/index.js", PACKAGE_ROOT);

/** Whether Node would find what a module at some path imports. A web address is taken on trust. */
export function resolvesFrom(specifier: string, importer: string): boolean {
  try {
    const url = moduleResolve(specifier, pathToFileURL(realPath(importer)), new Set(["node", "import"]));
    return url.protocol !== "file:" || existsSync(url);
  } catch {
    return false;
  }
}
