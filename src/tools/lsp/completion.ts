import { CompletionItemKind, type CompletionItem } from "vscode-languageserver";
import type { Names } from "../../compiler/modules/names.js";
import type { Definition } from "../../compiler/terms/program.js";
import { cursorAt, prefixBefore } from "./cursor.js";

function itemFor({ name, documentation }: Definition): CompletionItem {
  return { label: name, kind: CompletionItemKind.Function, detail: documentation?.split("\n", 1)[0], documentation };
}

export function completionsAt(text: string, offset: number, names: Names): CompletionItem[] {
  // What follows the place is left out, as it is not part of the word being typed.
  const cursor = cursorAt(text.slice(0, offset), offset);
  const { token, before, parameters } = cursor;
  const isInsideText = !token && before.at(-1)?.fault?.details.incomplete;
  if (isInsideText || token?.type === "quoted") return [];

  const qualifier = prefixBefore(cursor, token?.start ?? offset, names);
  if (qualifier) return Array.from(qualifier.module?.definitions.values() ?? [], itemFor);
  if (text[offset - 1] === ".") return [];

  const items: CompletionItem[] = [
    ...names.unqualified().map((name) => itemFor(names.lookUp(name)!)),
    ...names.imports.flatMap(({ prefix, specifier }) =>
      prefix ? { label: prefix, kind: CompletionItemKind.Module, detail: specifier } : [],
    ),
    ...Array.from(parameters.keys(), (label) => ({ label, kind: CompletionItemKind.Variable })),
  ];
  return [...new Map(items.map((item) => [item.label, item])).values()];
}
