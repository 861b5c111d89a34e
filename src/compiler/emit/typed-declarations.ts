// Signatures and records as TypeScript. An argument may be more than a result is, so each has a spelling of its own.

import * as b from "../js/builders.js";
import type { DeclaredType, RecordType, Signature } from "../terms/types.js";

const SIMPLE = {
  argument: {
    int: "number",
    bigint: "bigint | number",
    number: "number",
    bool: "boolean",
    text: "string",
    bytes: "Uint8Array",
    any: "$StrictArgument",
  },
  result: {
    int: "number",
    bigint: "bigint",
    number: "number",
    bool: "boolean",
    text: "string",
    bytes: "Uint8Array",
    any: "$Plain",
  },
};

type Role = keyof typeof SIMPLE;

/** Names that an interface of ours may not take. */
const TAKEN = new Set(
  "Array ArrayBufferView ArrayLike Generator Iterable IterableIterator Map NonNullable Readonly ReadonlyMap Record ReturnType Symbol Uint8Array boolean never null object string symbol undefined unknown void".split(
    " ",
  ),
);

export class TypeSpeller {
  readonly #names = new Map<RecordType, string>();
  readonly #taken = new Set<string>();
  readonly #arguments = new Set<RecordType>();

  /** A module's own records have the first choice of names. */
  constructor(
    own: readonly RecordType[],
    private readonly isUsable: (name: string) => boolean,
  ) {
    for (const type of own) this.#nameOf(type);
  }

  #nameOf(type: RecordType): string {
    if (!this.#names.has(type)) {
      const isFree = this.isUsable(type.name) && !TAKEN.has(type.name) && !this.#taken.has(type.name);
      this.#names.set(type, isFree ? type.name : `$Type${this.#names.size}`);
      this.#taken.add(type.name);
    }
    return this.#names.get(type)!;
  }

  #spell(type: DeclaredType, role: Role): string {
    const isArgument = role === "argument";
    switch (type.kind) {
      case "optional":
        return `${this.#spell(type.item, role)} | null${isArgument ? " | undefined" : ""}`;
      case "list": {
        const item = this.#spell(type.item, role);
        const array = /^[\w$]+$/.test(item) ? `${item}[]` : `(${item})[]`;
        const isNumeric = ["int", "bigint", "number"].includes(type.item.kind);
        return isArgument ? `readonly ${array}${isNumeric ? ` | (ArrayBufferView & ArrayLike<${item}>)` : ""}` : array;
      }
      case "map": {
        const [key, item] = [this.#spell(type.key, role), this.#spell(type.item, role)];
        if (!isArgument) return type.key.kind === "text" ? `Record<string, ${item}>` : `Map<${key}, ${item}>`;
        return `ReadonlyMap<${key}, ${item}>${type.key.kind === "text" ? ` | Readonly<Record<string, ${item}>>` : ""}`;
      }
      case "record":
        if (isArgument) this.#arguments.add(type);
        return this.#nameOf(type) + (isArgument ? "$Argument" : "");
      case "quotation":
        return isArgument ? "{ readonly isSequence: boolean; print(): Iterable<string> }" : "ReturnType<$Callable>";
      default:
        return SIMPLE[role][type.kind];
    }
  }

  functionType({ inputs, outputs }: Signature): string {
    const required = inputs.findLastIndex(({ type }) => type.kind !== "optional");
    const parameters = inputs.map(
      ({ name, type }, i) =>
        `${this.isUsable(name) ? name : `$${i}`}${i > required ? "?" : ""}: ${this.#spell(type, "argument")}`,
    );
    const results = outputs.map((type) => this.#spell(type, "result"));
    return `(${parameters.join(", ")}) => ${results.length > 1 ? `[${results.join(", ")}]` : (results[0] ?? "void")}`;
  }

  #body({ fields }: RecordType, role: Role): string {
    const lines = fields.map(({ name, type }) => {
      const key = /^[A-Za-z_]\w*$/.test(name) ? name : b.string(name).raw;
      const isArgument = role === "argument";
      return `  ${isArgument ? "readonly " : ""}${key}${isArgument && type.kind === "optional" ? "?" : ""}: ${this.#spell(type, role)};\n`;
    });
    return `{\n${lines.join("")}}\n`;
  }

  /** Call it last: it declares every record that has been spelt, and those in them. */
  interfaces(comment: (text: string | undefined) => string): string[] {
    const declarations: string[] = [];
    for (const type of this.#arguments)
      declarations.push(`interface ${this.#nameOf(type)}$Argument ${this.#body(type, "argument")}`);
    for (const [type, name] of this.#names)
      declarations.push(`${comment(type.documentation)}export interface ${name} ${this.#body(type, "result")}`);
    return declarations;
  }
}
