// The strict library as the linker sees it.

import { library, STRICT_LIBRARY } from "../library/library.js";
import type { LibraryWord } from "../library/word.js";
import type { ImportNode } from "../syntax/tree.js";
import { termFor } from "../terms/library-terms.js";
import type { Definition } from "../terms/program.js";
import { errorAt, type Diagnostic } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import { specifierOf, type Declared } from "./declarations.js";
const span: Span = { source: { name: STRICT_LIBRARY, text: "" }, start: 0, end: 0 };

function definitionOf({ name, effect, help, example }: LibraryWord): Definition {
  return {
    name,
    body: [termFor(name, span)],
    documentation: `( ${effect} ) ${help}\n${example}`,
    isBuiltIn: true,
    span,
  };
}

export const strictWords: ReadonlyMap<string, Definition> = new Map(
  Array.from(library, ([name, word]) => [name, definitionOf(word)]),
);

/** What is wrong with an import, given that the strict library has a place of its own. */
export function misplacedImport({ node, source }: Declared<ImportNode>, isFirst: boolean): Diagnostic | undefined {
  const at = { source, start: node.from.start, end: node.from.end };
  if (specifierOf(node) === "std" && source.isStrict && !node.prefix)
    return errorAt(at, 'a strict module can import "std" only with `as`', {
      hint: 'its own library has most of those words; for the rest, write `import "std" as std;`',
    });
  if (specifierOf(node) !== STRICT_LIBRARY) return undefined;
  if (node.prefix)
    return errorAt(at, `"${STRICT_LIBRARY}" cannot be imported with \`as\``, {
      hint: "it changes how the whole module is read",
    });
  return isFirst && source.isStrict
    ? undefined
    : errorAt(at, `"${STRICT_LIBRARY}" must be imported by a module's first declaration`);
}
