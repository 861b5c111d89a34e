// Tells the files that the compiler wrote from anyone else's. They carry no mark, so each kind is known by its shape,
// which must go on matching what every released version wrote.
import { lstatSync } from "node:fs";
import { SOURCE_EXTENSION } from "./find.js";
import { readBytes, STANDARD_INPUT } from "./read.js";
import { UserError } from "./user-error.js";
import { replaceableAt, type OutputFile } from "./write.js";

export interface Product extends OutputFile {
  readonly kind: keyof typeof shapes;
  /** Whether the user gave this very path. */
  readonly isNamed?: boolean;
}

/** The start of a module that imports its helpers by name, or carries them, and the scope that it then makes. */
const TAKES_HELPERS = /^(import|const) \{[^}]*\b(newScope|link)\b[^}]*\} (from "|= \()/;
const MAKES_SCOPE = /\nconst scope = \/\* @__PURE__ \*\/ newScope\(/;
/** What the first release wrote in place of that. */
const LINKS = /\nconst \{[^}]*\bdefine\b[^}]*\} = link\(\d+\);\r?\nconst \{[^}]*\} = define\(/;

/** Bundlers' maps also name `.ench` files, but order their fields otherwise. */
function firstSourceOf(map: string): string | undefined {
  if (!map.startsWith('{"version":3,"sources":["')) return undefined;
  try {
    const fields = JSON.parse(map);
    return Object.keys(fields).at(-1) === "file" ? fields.sources[0] : undefined;
  } catch {
    return undefined;
  }
}

const shapes = {
  module: (text: string) => TAKES_HELPERS.test(text) && (MAKES_SCOPE.test(text) || LINKS.test(text)),
  types: (text: string) => text.trimEnd().endsWith("\nexport default $main;") && /^declare \w+ \$main\b/m.test(text),
  map(text: string, fresh: string) {
    const source = firstSourceOf(text);
    return (
      source !== undefined && (SOURCE_EXTENSION.test(source) || [STANDARD_INPUT, firstSourceOf(fresh)].includes(source))
    );
  },
};

function wouldReplaceAnother({ path, text, kind, isNamed }: Product): boolean {
  const stats = replaceableAt(path);
  if (isNamed) return false;
  // A link that leads nowhere would itself be replaced. A device is only written to.
  if (!stats) return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  if (!stats.isFile()) return false;
  const earlier = readBytes(path).toString();
  return earlier !== text && !shapes[kind](earlier, text);
}

export function refuseToReplaceOthers(products: readonly Product[]): void {
  const paths = products.filter(wouldReplaceAnother).map(({ path }) => path);
  if (paths.length === 0) return;
  throw new UserError(
    `will not write over ${paths.join(", ")}, which the compiler did not write\n` +
      `  hint: move or remove ${paths.length > 1 ? "them" : "it"}, or have the output written elsewhere`,
  );
}
