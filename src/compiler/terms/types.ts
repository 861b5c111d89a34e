// The types that signatures declare, with their names resolved.

import type { Span } from "../text/source.js";

export const SIMPLE_TYPES = ["int", "bigint", "number", "bool", "text", "bytes", "any"] as const;

export interface Field {
  readonly name: string;
  readonly type: DeclaredType;
}

export interface RecordType {
  readonly kind: "record";
  readonly name: string;
  /** A type may mention itself, so these are filled in afterwards. */
  fields: readonly Field[];
  readonly documentation?: string;
  readonly span: Span;
}

export interface Signature {
  readonly kind: "quotation";
  readonly inputs: readonly Field[];
  readonly outputs: readonly DeclaredType[];
  readonly span: Span;
}

export type DeclaredType =
  | { readonly kind: (typeof SIMPLE_TYPES)[number] }
  | { readonly kind: "list" | "optional"; readonly item: DeclaredType }
  | { readonly kind: "map"; readonly key: DeclaredType; readonly item: DeclaredType }
  | RecordType
  | Signature;

/** As it is written. */
export function spellType(type: DeclaredType, renamed?: ReadonlyMap<RecordType, string>): string {
  const spell = (part: DeclaredType): string => spellType(part, renamed);
  switch (type.kind) {
    case "list":
      return `list<${spell(type.item)}>`;
    case "optional":
      return `${spell(type.item)}?`;
    case "map":
      return `map<${spell(type.key)}, ${spell(type.item)}>`;
    case "record":
      return renamed?.get(type) ?? type.name;
    case "quotation": {
      const inputs = type.inputs.map((input) => `${input.name}: ${spell(input.type)}`).join(", ");
      return `(${`${inputs} -- ${type.outputs.map(spell).join(", ")}`.trim()})`;
    }
    default:
      return type.kind;
  }
}

/** Every type that some values of a signature's may have inside them, each once. */
export function typesIn({ inputs, outputs }: Signature): Set<DeclaredType> {
  return typesWithin([...inputs.map(({ type }) => type), ...outputs]);
}

export function typesWithin(outermost: readonly DeclaredType[]): Set<DeclaredType> {
  const types = new Set(outermost);
  for (const type of types) {
    if ("key" in type) types.add(type.key);
    if ("item" in type) types.add(type.item);
    if (type.kind === "record") for (const field of type.fields) types.add(field.type);
  }
  return types;
}
