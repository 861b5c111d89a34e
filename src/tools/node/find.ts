// Finds the sources that some paths name.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { realPath } from "./paths.js";
import { attempt, UserError } from "./user-error.js";

export const SOURCE_EXTENSION = /\.ench$/i;

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Searches folders at any depth, less packages, hidden names and linked folders. No file is listed twice. */
export function search(paths: readonly string[], onFolder?: (folder: string) => void): string[] {
  const files = new Map<string, string>();

  function add(path: string): void {
    if (!files.has(realPath(path))) files.set(realPath(path), path);
  }

  function enter(folder: string): void {
    onFolder?.(folder);
    const entries = attempt(`read ${folder}`, () => readdirSync(folder, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      if (entry.isDirectory()) enter(join(folder, entry.name));
      else if (SOURCE_EXTENSION.test(entry.name)) add(join(folder, entry.name));
    }
  }

  for (const path of paths) (path !== "-" && isFolder(path) ? enter : add)(path);
  return [...files.values()];
}

export function findSources(paths: readonly string[]): string[] {
  const files = search(paths);
  if (files.length === 0) throw new UserError(`there is no .ench file in ${paths.join(", ")}`);
  return files;
}

/** Where TypeScript looks for the types of a source that is imported directly. */
export function typesPathOf(source: string): string {
  return source.replace(/(\.[^./\\]*)?$/, ".d$&.ts");
}
