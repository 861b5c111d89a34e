import type { Term } from "../terms/program.js";

/** A module's text. The filename tells one module from another, and is the `importer` of its own imports. */
export interface ResolvedSource {
  readonly filename: string;
  readonly source: string;
}

/** A main expression whose names are already resolved. It offers no definitions. */
export interface ResolvedTerms {
  readonly filename: string;
  readonly terms: readonly Term[];
}

/**
 * Finds what an import or a reference names, or gives undefined. A reference comes with its parentheses, so the
 * slot is "()". The standard library is never asked for. A thrown error's message is shown at the import.
 */
export type Resolve = (specifier: string, importer: string) => ResolvedSource | ResolvedTerms | string | undefined;

export function isReference(specifier: string): boolean {
  return /^\([A-Za-z0-9+/=]*\)$/.test(specifier);
}

/** A SHA-256 in base64. The last digit has two bits to spare, which are zero, so a hash has just one spelling. */
export function isStoredReference(specifier: string): boolean {
  return /^\([A-Za-z0-9+/]{42}[AEIMQUYcgkosw048]=\)$/.test(specifier);
}

export function isLibrary(specifier: string): boolean {
  return specifier === "std" || specifier.startsWith("std/");
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?\//.test(specifier);
}

/** Where a specifier leads, for modules that are not in a file system. */
export function joinPath(importer: string, specifier: string): string {
  if (!isRelative(specifier)) return specifier;
  const path: string[] = [];
  for (const part of [...importer.split("/").slice(0, -1), ...specifier.split("/")]) {
    if (part === ".." && path.length > 0 && path.at(-1) !== "..") path.pop();
    else if (part !== ".") path.push(part);
  }
  return path.join("/");
}
