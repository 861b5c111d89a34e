// What a module holds besides its code: its definitions as text, its texts and fractions, and the places of its words.
// Each is a constant of its own, so that a bundler keeps only what an export reaches.

import type * as ES from "estree";
import { Fraction, Text, type Scalar } from "../../../runtime/values.js";
import type { Helper } from "../ir/operations/site.js";
import * as b from "../js/builders.js";
import { library } from "../library/library.js";
import { placeOf } from "../terms/places.js";
import type { Written } from "../terms/term-writer.js";
import type { DeclaredType } from "../terms/types.js";
import type { Source, Span } from "../text/source.js";

export class Constants {
  readonly #made = new Map<string, [name: ES.Identifier, value: ES.Expression]>();
  readonly sources = new Set<Source>();

  constructor(
    private readonly helper: Helper,
    private readonly sourceName: (filename: string) => string,
  ) {}

  #named(key: string, name: string, value: () => ES.Expression): ES.Identifier {
    return (this.#made.get(key) ?? this.#made.set(key, [b.id(name), value()]).get(key)!)[0];
  }

  valueFor(scalar: Scalar): ES.Identifier {
    if (scalar instanceof Fraction)
      return this.#named(`${scalar.value}`, "fraction", () =>
        b.pure(b.construct(this.helper("Fraction"), b.number(scalar.value))),
      );
    if (!(scalar instanceof Text)) return this.helper("NULL") as ES.Identifier;
    const name = /^[a-z]\w{0,15}$/i.test(scalar.value) ? `${scalar.value}Text` : "text";
    return this.#named(`"${scalar.value}`, name, () =>
      b.pure(b.construct(this.helper("Text"), b.string(scalar.value))),
    );
  }

  placeFor(span: Span, spelling: string | undefined): ES.Identifier {
    const { file, line, column, written, definition } = placeOf(span, spelling);
    this.sources.add(span.source);
    const fields = [
      b.string(this.sourceName(file)),
      b.number(line),
      b.number(column),
      ...[written, definition ?? []].flat().map(b.string),
    ];
    return this.#named(`@${[file, line, column, written]}`, `at${line}_${column}`, () =>
      b.pure(b.call(this.helper("place"), ...fields)),
    );
  }

  /** A declared type, as the runtime's conversions take it. */
  shapeFor(type: DeclaredType): ES.Expression {
    if (type.kind === "map") return b.array([b.string(type.kind), this.shapeFor(type.item), this.shapeFor(type.key)]);
    if ("item" in type) return b.array([b.string(type.kind), this.shapeFor(type.item)]);
    if (type.kind !== "record") return b.string(type.kind);
    const key = `:${type.span.source.name} ${type.span.start}`;
    if (!this.#made.has(key)) {
      const name = this.#named(key, `${type.name}Shape`, () => b.array([]));
      const fields = type.fields.map((field) => b.array([b.string(field.name), this.shapeFor(field.type)]));
      this.#made.set(key, [name, b.thunk(b.array([b.string(type.name), ...fields]))]);
    }
    return this.#made.get(key)![0];
  }

  /** The constant for a key of the module's terms, which `define` gives its value. */
  termsFor(key: string): ES.Identifier {
    return this.#named(`(${key}`, `${key.replace(" ", "")}Terms`, () => b.array([]));
  }

  define(key: string, meaning: Written, mentioned: readonly string[]): void {
    const name = this.termsFor(key);
    const parts = [b.string(key), this.#meaning(meaning), ...mentioned.map((other) => this.termsFor(other))];
    this.#made.set(`(${key}`, [name, b.thunk(b.array(parts))]);
  }

  #meaning(meaning: Written): ES.Expression {
    if (typeof meaning === "string") return b.string(meaning);
    if (!("word" in meaning)) return b.array(meaning.map(b.string));
    const { name, operands, results } = library.get(meaning.word)!;
    return b.array([
      b.string(name),
      b.number(operands),
      this.helper(`$${name}`),
      ...(results === undefined ? [b.number(1)] : []),
    ]);
  }

  get terms(): ES.Identifier[] {
    return [...this.#made].flatMap(([key, [name]]) => (key[0] === "(" ? name : []));
  }

  get all(): (readonly [name: ES.Identifier, value: ES.Expression])[] {
    return [...this.#made.values()];
  }
}
