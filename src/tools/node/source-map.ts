import { dirname, isAbsolute } from "node:path";
import { stdFiles } from "../../../generated/std.js";
import type { SourceMap } from "../../compiler/compile.js";
import { isReference } from "../../compiler/modules/resolve.js";
import { realPath, relativePath } from "./paths.js";

/** Whether a source is a file, rather than part of the standard library, a stored module or piped text. */
function isFile(filename: string): boolean {
  return !Object.hasOwn(stdFiles, filename) && !isReference(filename) && !/^<.*>$/.test(filename);
}

/** A relative path as a URL, which is how source maps and imports are read. */
export function asUrl(path: string): string {
  return path.replace(/[%#?\\]|\p{Cc}|(?<=^[^/]*):/gu, encodeURIComponent);
}

/** Names each file by its path from a folder. */
export function namesFrom(folder: string, spell: (path: string) => string = String): (filename: string) => string {
  return (filename) => (isFile(filename) ? spell(relativePath(realPath(folder), realPath(filename))) : filename);
}

/** Leaves relative names as they are, and names any other from the root's folder. */
export function namesBeside(root: string): (filename: string) => string {
  const fromRoot = namesFrom(dirname(realPath(root)));
  return (filename) => (isAbsolute(filename) ? fromRoot(filename) : filename);
}

/** JSON that is still only text inside a page's script or a comment. */
export function mapText(map: SourceMap): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(map).replace(/[<\u2028\u2029]|(?<=\*)\//g, escape);
}

export function withMapAt(code: string, url: string): string {
  return `${code}//# sourceMappingURL=${url}\n`;
}

export function withInlineMap(code: string, map: SourceMap): string {
  return withMapAt(code, `data:application/json;base64,${Buffer.from(mapText(map)).toString("base64")}`);
}
