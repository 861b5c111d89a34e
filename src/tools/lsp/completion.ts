import { CompletionItemKind, type CompletionItem } from "vscode-languageserver";
import { fieldsOf } from "../../compiler/check/probe.js";
import type { Names } from "../../compiler/modules/names.js";
import type { Resolve } from "../../compiler/modules/resolve.js";
import { isName, KEYWORDS } from "../../compiler/syntax/lexer.js";
import type { Definition } from "../../compiler/terms/program.js";
import { SIMPLE_TYPES } from "../../compiler/terms/types.js";
import { type Span } from "../../compiler/text/source.js";
import { isInBlock, typingAt, type Cursor } from "./cursor.js";
import { recordOf, spell } from "./knowledge.js";
import { prefixBefore } from "./target.js";

function itemFor({ name, documentation }: Definition): CompletionItem {
  return { label: name, kind: CompletionItemKind.Function, detail: documentation?.split("\n", 1)[0], documentation };
}

function fieldsAt({ mended }: Cursor, resolve: Resolve): CompletionItem[] {
  const record = mended && recordOf(mended, resolve);
  return Array.from(record ? fieldsOf(record) : [])
    .filter(([name]) => isName(name))
    .map(([label, value]) => ({ label, kind: CompletionItemKind.Field, detail: spell(value), sortText: ` ${label}` }));
}

export function completionsAt(whole: Span, offset: number, names: Names, resolve: Resolve): CompletionItem[] {
  const cursor = typingAt(whole, offset);
  if (!cursor) return [];
  const { token, before, locals, mended } = cursor;
  const qualifier = prefixBefore(cursor, token?.start ?? offset, names);
  const typeItem = (label: string): CompletionItem => ({ label, kind: CompletionItemKind.Struct });
  if (mended?.occurrence.role === "type") {
    const offered = names.imports.filter(({ prefix }) => prefix === qualifier?.prefix);
    const own = qualifier ? [] : [...SIMPLE_TYPES, "list", "map", ...names.types.keys()];
    return [...own, ...offered.flatMap(({ module }) => [...(module?.types.keys() ?? [])])].map(typeItem);
  }
  if (qualifier) return Array.from(qualifier.module?.definitions.values() ?? [], itemFor);

  const words = [...new Set(names.unqualified())].map((name) => itemFor(names.lookUp(name)!));
  const joint = isInBlock(cursor) ? before.at(-1)?.text : undefined;
  if (joint === "." || joint === "::") return [...fieldsAt(cursor, resolve), ...(joint === "." ? words : [])];
  if (whole.source.text[offset - 1] === ".") return [];

  const items: CompletionItem[] = [
    ...words,
    ...names.imports.flatMap(({ prefix, specifier }) =>
      prefix ? { label: prefix, kind: CompletionItemKind.Module, detail: specifier } : [],
    ),
    ...(isInBlock(cursor) ? KEYWORDS.map((label) => ({ label, kind: CompletionItemKind.Keyword })) : []),
    ...Array.from(locals.keys(), (label) => ({ label, kind: CompletionItemKind.Variable })),
  ];
  return [...new Map(items.map((item) => [item.label, item])).values()];
}
