// Resolves the names in signatures and types.

import type * as Tree from "../syntax/tree.js";
import { SIMPLE_TYPES, type DeclaredType, type Field, type Signature } from "../terms/types.js";
import { errorAt, quote, type Diagnostic } from "../text/diagnostics.js";
import type { Source, Span } from "../text/source.js";
import type { Names } from "./names.js";
import { nearMiss } from "./near-miss.js";
const isSimple = (name: string): name is (typeof SIMPLE_TYPES)[number] =>
  (SIMPLE_TYPES as readonly string[]).includes(name);
const COUNTS = new Map([["list", 1], ["map", 2], ...SIMPLE_TYPES.map((name) => [name, 0] as const)]);
const OTHER_NAMES = new Map(
  Object.entries({ string: "text", boolean: "bool", float: "number", integer: "int", array: "list" }),
);

export function isBuiltInType(name: string): boolean {
  return COUNTS.has(name);
}

export class TypeResolver {
  constructor(
    private readonly source: Source,
    private readonly names: Names,
    private readonly errors: Diagnostic[],
  ) {}

  #spanOf({ start, end }: Tree.Range): Span {
    return { source: this.source, start, end };
  }

  #refuse(node: Tree.Range, message: string): DeclaredType {
    // A module that failed to load may have declared anything.
    if (this.names.imports.every(({ module }) => module)) this.errors.push(errorAt(this.#spanOf(node), message));
    return { kind: "any" };
  }

  fields(nodes: readonly Tree.FieldNode[]): Field[] {
    return nodes.map(({ name, type }) => ({ name, type: this.#type(type) }));
  }

  signature(node: Tree.SignatureNode): Signature {
    const outputs = node.outputs.map((type) => this.#type(type));
    return { kind: "quotation", inputs: this.fields(node.inputs), outputs, span: this.#spanOf(node) };
  }

  #type(node: Tree.TypeNode): DeclaredType {
    if (node.kind === "signature") return this.signature(node);
    if (node.kind === "optional") return { kind: "optional", item: this.#type(node.type) };
    if (node.kind === "qualified") return this.#record(node, node.name.name, node.prefix.name);
    const { name, parameters } = node;
    const count = COUNTS.get(name) ?? 0;
    const found = COUNTS.has(name) ? undefined : this.#record(node, name);
    if (found?.kind !== "any" && parameters.length !== count)
      return this.#refuse(node, `${quote(name)} is written ${quote(name + ["", "<type>", "<key, value>"][count])}`);
    const [first, second] = parameters.map((type) => this.#type(type));
    return (
      found ??
      (isSimple(name)
        ? { kind: name }
        : second
          ? { kind: "map", key: first, item: second }
          : { kind: "list", item: first })
    );
  }

  #record(node: Tree.Range, name: string, prefix?: string): DeclaredType {
    const { types, imports } = this.names;
    const offered = imports
      .filter((each) => each.prefix === prefix)
      .flatMap(({ module }) => [...(module?.types.values() ?? [])]);
    const found = this.names.typesNamed(name, prefix);
    if (found.length === 1) return found[0];
    if (found.length > 1)
      return this.#refuse(node, `the type ${quote(name)} is ambiguous: more than one import declares it`);
    const near =
      OTHER_NAMES.get(name.toLowerCase()) ??
      nearMiss(name, [...COUNTS.keys(), ...types.keys(), ...offered.map((type) => type.name)]);
    return this.#refuse(node, `there is no type ${quote(name)}${near ? `; did you mean ${quote(near)}?` : ""}`);
  }
}
