// Finds an import in a package, as Node does. Nothing is cached, since a watcher outlives any package.json.
import fs from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import type { Resolver } from "enhanced-resolve";
import { UserError } from "./user-error.js";

let resolver: Resolver | undefined;

/** Loaded late, as most programs import no package. */
function createResolver(): Resolver {
  const { ResolverFactory }: typeof import("enhanced-resolve") = createRequire(import.meta.url)("enhanced-resolve");
  return ResolverFactory.createResolver({
    fileSystem: fs as never,
    useSyncFileSystemCalls: true,
    conditionNames: ["node", "import"],
    fullySpecified: true,
    symlinks: false,
  });
}

/** `look` is told of each path that was tried. */
export function inPackage(specifier: string, importer: string, look?: (path: string) => void): string | undefined {
  // To the resolver these start a query or a fragment, but to us a specifier is a path.
  const request = specifier.replace(/(?!^)#|\?/g, "\0$&");
  const tried = { add: (path: string) => look?.(path) };
  let outcome!: { error: Error | null; path?: string };
  const context = { fileDependencies: tried, missingDependencies: tried };
  (resolver ??= createResolver()).resolve({}, dirname(importer), request, context, (error, _, found) => {
    outcome = { error, path: found?.path || undefined };
  });
  const { error, path } = outcome;
  if (!error || error.message.startsWith("Can't resolve")) return path;
  if (!error.message.includes("is not exported")) throw new UserError(error.message);
  throw new UserError(`the "exports" in its package.json do not offer ${JSON.stringify(specifier)}`);
}
