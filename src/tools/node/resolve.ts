// Finds imports in the file system.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve as resolvePath } from "node:path";
import { fileURLToPath } from "node:url";
import { isReference, isRelative, type Resolve } from "../../compiler/modules/resolve.js";
import { inPackage } from "./packages.js";
import { realPath, relativePath } from "./paths.js";
import { readText } from "./read.js";
import { UserError } from "./user-error.js";

export interface FileResolverOptions {
  /** The file being compiled, which keeps this name however else it is reached. */
  readonly root?: string;
  /** Told of each path that an import leads to, even one with no file yet. */
  readonly onPath?: (path: string) => void;
  /** For watchers: told of those paths, and of every other that decides where an import leads, before it is read. */
  readonly onLook?: (path: string) => void;
}

function locate(specifier: string, importer: string, look?: (path: string) => void): string | undefined {
  if (isRelative(specifier) || isAbsolute(specifier)) return resolvePath(dirname(importer), specifier);
  if (specifier.startsWith("file:")) return fileURLToPath(specifier.replace(/[%#?]/g, encodeURIComponent));
  if (!specifier.includes("\\")) return inPackage(specifier, importer, look);
  throw new UserError("an import's path is written with `/`, on every system");
}

/** A file is one module, whatever links lead to it. Its name is absolute only if its first importer's is. */
export function fileResolver({ root, onPath, onLook }: FileResolverOptions = {}): Resolve {
  const names = new Map(root === undefined ? [] : [[realPath(root), root]]);

  function nameOf(path: string, importer: string): string {
    if (isAbsolute(importer)) return path;
    const name = relativePath(realPath("."), path);
    // The standard library's files go by names that start this way.
    return name.startsWith("std/") ? `./${name}` : name;
  }

  return (specifier, importer) => {
    const located = isReference(specifier) ? undefined : locate(specifier, realPath(importer), onLook);
    if (located === undefined) return undefined;
    onLook?.(located);
    const path = realPath(located);
    onLook?.(path);
    onPath?.(path);
    if (!existsSync(path)) return undefined;
    const filename = names.get(path) ?? nameOf(path, importer);
    names.set(path, filename);
    return { filename, source: readText(filename) };
  };
}
