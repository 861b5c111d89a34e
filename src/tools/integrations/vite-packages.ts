// Finds the installed packages that Node cannot load by itself, as they or their dependencies import .ench files.
import { existsSync, readdirSync, readFileSync, type Dirent } from "node:fs";
import { dirname, join } from "node:path";
import { SOURCE_EXTENSION } from "../node/find.js";
import { foldersUpFrom, realPath } from "../node/paths.js";

const OWN_NAME = "enchilada-lang";
const IMPORTS_SOURCE = /\b(from|import)[\s(]*["'][^"'\n]*\.ench["'?]/i;

interface Package {
  readonly folder: string;
  /** What it is imported as. */
  readonly names: Set<string>;
  readonly dependents: Set<Package>;
  /** Whether its package.json leads to a source. */
  readonly offersSource: boolean;
}

/** A package that cannot be read is for Vite to complain of, if it is ever imported. */
function orElse<Value>(fallback: Value, read: () => Value): Value {
  try {
    return read();
  } catch {
    return fallback;
  }
}

function entriesOf(folder: string): Dirent[] {
  const entries = orElse([], () => readdirSync(folder, { withFileTypes: true }));
  return entries.filter(({ name }) => !name.startsWith(".") && name !== "node_modules");
}

function hasFile(folder: string, ending: RegExp, fits: (path: string) => boolean = () => true): boolean {
  return entriesOf(folder).some((entry) =>
    entry.isDirectory()
      ? hasFile(join(folder, entry.name), ending, fits)
      : ending.test(entry.name) && fits(join(folder, entry.name)),
  );
}

function namesIn(modules: string): string[] {
  return entriesOf(modules).flatMap(({ name }) =>
    name.startsWith("@") ? entriesOf(join(modules, name)).map((inner) => `${name}/${inner.name}`) : name,
  );
}

function installedFrom(root: string): Package[] {
  const packages = new Map<string, Package>();

  function visit(name: string, from: string): Package | undefined {
    const place = foldersUpFrom(from)
      .map((folder) => join(folder, "node_modules", name, "package.json"))
      .find((path) => existsSync(path));
    if (!place || name === OWN_NAME) return undefined;
    const folder = realPath(dirname(place));
    if (!packages.has(folder)) {
      const { exports, imports, main, module, ...rest } = orElse(
        {},
        () => JSON.parse(readFileSync(place, "utf8")) ?? {},
      );
      const offersSource = /\.ench"/i.test(JSON.stringify([exports, imports, main, module]));
      const found: Package = { folder, names: new Set(), dependents: new Set(), offersSource };
      packages.set(folder, found);
      for (const other in { ...rest.dependencies, ...rest.optionalDependencies, ...rest.peerDependencies })
        visit(other, folder)?.dependents.add(found);
    }
    packages.get(folder)!.names.add(name);
    return packages.get(folder);
  }

  for (const folder of foldersUpFrom(root))
    for (const name of namesIn(join(folder, "node_modules"))) visit(name, folder);
  return [...packages.values()];
}

function importsSource({ folder, offersSource }: Package): boolean {
  const reads = (path: string): boolean => IMPORTS_SOURCE.test(orElse("", () => readFileSync(path, "utf8")));
  return offersSource || hasFile(folder, /\.m?js$/, reads);
}

export function packagesThatImportSources(root: string): string[] {
  // Few packages hold a source, so few scripts are read. One that ships sources beside compiled code is left alone.
  const holders = installedFrom(root).filter(({ folder }) => hasFile(folder, SOURCE_EXTENSION));
  const found = new Set(holders.flatMap((holder) => [holder, ...holder.dependents]).filter(importsSource));
  for (const { dependents } of found) for (const dependent of dependents) found.add(dependent);
  return [...new Set([...found].flatMap(({ names }) => [...names]))].sort();
}
