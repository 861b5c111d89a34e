// What is named at a place.
import type { Import } from "../../compiler/modules/module.js";
import type { Names } from "../../compiler/modules/names.js";
import type { Local } from "../../compiler/syntax/occurrences.js";
import { type Occurrence } from "../../compiler/syntax/occurrences.js";
import { helpFor, type OperatorHelp } from "../../compiler/syntax/operator-help.js";
import { type Token } from "../../compiler/syntax/token.js";
import { touches } from "../../compiler/syntax/tree.js";
import type { Definition } from "../../compiler/terms/program.js";
import { type RecordType } from "../../compiler/terms/types.js";
import { type Source, type Span } from "../../compiler/text/source.js";
import { nameOf, type Cursor } from "./cursor.js";

export type Target =
  | { readonly kind: "local"; readonly local: Local }
  | { readonly kind: "definition"; readonly definition: Definition }
  | { readonly kind: "type"; readonly type: RecordType }
  | { readonly kind: "field" }
  | { readonly kind: "import"; readonly imported: Import }
  | { readonly kind: "operator"; readonly help: OperatorHelp };

const importAs = (names: Names, name: string): Import | undefined =>
  names.imports.find(({ prefix }) => prefix === name);

/** The import whose prefix and dot end at `offset`. */
export function prefixBefore({ before, locals }: Cursor, offset: number, names: Names): Import | undefined {
  const [prefix, dot] = before.slice(-2);
  if (dot?.text !== "." || dot.end !== offset || !touches(prefix, dot) || locals.has(nameOf(prefix))) return undefined;
  return importAs(names, nameOf(prefix));
}

export function targetOf(occurrence: Occurrence, names: Names): Target | undefined {
  const { name } = occurrence;
  switch (occurrence.role) {
    case "local":
      return { kind: "local", local: occurrence.local };
    case "field":
      return { kind: "field" };
    case "prefix": {
      const imported = importAs(names, name);
      return imported && { kind: "import", imported };
    }
    case "type": {
      const [type] = names.typesNamed(name, occurrence.prefix);
      return type && { kind: "type", type };
    }
    default: {
      const { prefix } = occurrence;
      const definition = prefix ? importAs(names, prefix)?.module?.definitions.get(name) : names.lookUp(name);
      return definition && { kind: "definition", definition };
    }
  }
}

/** By the tokens alone. */
function guess(token: Token, cursor: Cursor, names: Names, text: string): Occurrence {
  const at = { name: nameOf(token), start: token.start, end: token.end, sight: undefined };
  const [prefix, local] = [prefixBefore(cursor, token.start, names)?.prefix, cursor.locals.get(at.name)];
  if (prefix) return { ...at, role: "word", prefix };
  if (local) return { ...at, role: "local", local };
  return {
    ...at,
    role: names.isPrefix(at.name) && (text[token.end] === "." || !names.lookUp(at.name)) ? "prefix" : "word",
  };
}

export function targetAt(cursor: Cursor, names: Names, { text, isStrict }: Source): Target | undefined {
  const { token, before, mended } = cursor;
  if (!token) return undefined;
  if (token.type === "name") return targetOf(mended?.occurrence ?? guess(token, cursor, names, text), names);
  const imported =
    prefixBefore({ ...cursor, before: [...before, token] }, token.end, names) ??
    names.imports.find(({ span }) => span.start === token.start);
  if (imported) return { kind: "import", imported };
  const help = helpFor(token, before.at(-1), isStrict === true);
  return help && { kind: "operator", help };
}

/** Nothing for what is declared nowhere, or built in. */
export function declarationOf(target: Target | undefined, whole: Span): Span | undefined {
  if (target?.kind === "definition") return target.definition.span;
  if (target?.kind === "type") return target.type.span;
  if (target?.kind === "local") return { source: whole.source, start: target.local.start, end: target.local.end };
  const module = target?.kind === "import" ? target.imported.module : undefined;
  return module && { source: module.source, start: 0, end: 0 };
}
