// Finds imports in the file system.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve as resolvePath } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { moduleResolve } from "import-meta-resolve";
import { isReference, isRelative, type Resolve } from "../../compiler/modules/resolve.js";
import { realPath, relativePath } from "./paths.js";
import { readText } from "./read.js";
import { codeOf, UserError } from "./user-error.js";

export interface FileResolverOptions {
  /** The file being compiled, which keeps this name however else it is reached. */
  readonly root?: string;
  /** Told of each path that an import leads to, even one with no file yet. */
  readonly onPath?: (path: string) => void;
}

const CONDITIONS = new Set(["node", "import"]);

function inPackage(specifier: string, importer: string): string | undefined {
  // To Node a specifier is a URL, but to us it is a path.
  const escaped = specifier.replace(/%|(?!^)#|\?/g, encodeURIComponent);
  try {
    const url = moduleResolve(escaped, pathToFileURL(importer), CONDITIONS);
    return url.protocol === "file:" ? fileURLToPath(url) : undefined;
  } catch (error) {
    if (codeOf(error) === "ERR_MODULE_NOT_FOUND") return undefined;
    if (codeOf(error) !== "ERR_PACKAGE_PATH_NOT_EXPORTED") throw error;
    throw new UserError(`the "exports" in its package.json do not offer ${JSON.stringify(specifier)}`);
  }
}

function locate(specifier: string, importer: string): string | undefined {
  if (isRelative(specifier) || isAbsolute(specifier)) return resolvePath(dirname(importer), specifier);
  if (!specifier.includes("\\")) return inPackage(specifier, importer);
  throw new UserError("an import's path is written with `/`, on every system");
}

/** A file is one module, whatever links lead to it. Its name is absolute only if its first importer's is. */
export function fileResolver({ root, onPath }: FileResolverOptions = {}): Resolve {
  const names = new Map(root === undefined ? [] : [[realPath(root), root]]);

  function nameOf(path: string, importer: string): string {
    if (isAbsolute(importer)) return path;
    const name = relativePath(realPath("."), path);
    // The standard library's files go by names that start this way.
    return name.startsWith("std/") ? `./${name}` : name;
  }

  return (specifier, importer) => {
    const located = isReference(specifier) ? undefined : locate(specifier, realPath(importer));
    if (located === undefined) return undefined;
    const path = realPath(located);
    onPath?.(path);
    if (!existsSync(path)) return undefined;
    const filename = names.get(path) ?? nameOf(path, importer);
    names.set(path, filename);
    return { filename, source: readText(filename) };
  };
}
