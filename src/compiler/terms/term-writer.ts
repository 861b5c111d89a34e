// Writes terms as the text that the runtime's `Scope` reads.
import { Text } from "../../../runtime/values.js";
import { library } from "../library/library.js";
import type { LibraryWord } from "../library/word.js";
import type { Source, Span } from "../text/source.js";
import { isInLibrary } from "./measure.js";
import { placeOf, writtenAs } from "./places.js";
import type { Binder, Definition, Term } from "./program.js";

/** What a key stands for: as the runtime takes it, or else the name of a word of the strict library. */
export type Written = string | readonly [name: string, identity: string, body: string] | { readonly word: string };

export class TermWriter {
  /** Those that places refer to, by their numbers. */
  readonly sources: Source[] = [];
  /** The keys in the text that was last written. */
  mentioned = new Set<string>();
  /** The file and the definition of the last place in this text. */
  #context = "";
  readonly #keys = new Map<Definition | LibraryWord, string>();
  readonly #timesNamed = new Map<string, number>();

  /** Code that is not strict gets places only with `placesAll`. */
  constructor(private readonly placesAll = false) {}

  #isPlaced(span: Span): boolean {
    return span.source.isStrict === true || (this.placesAll && !isInLibrary(span));
  }

  /** Terms whose free parameters are `captured` go inside lambdas for them, the plain ones first. */
  write(terms: readonly Term[], captured: readonly Binder[] = []): string {
    [this.mentioned, this.#context] = [new Set(), ""];
    const groups = [false, true].map((eager) => captured.filter((binder) => binder.eager === eager));
    const inScope = groups.flatMap((group) => group.toReversed());
    return groups.reduceRight(
      (body, group) => (group.length > 0 ? lambda(group, body) : body),
      this.#terms(terms, inScope),
    );
  }

  /** Every definition that the text written so far can reach, with the keys that it mentions. */
  definitions(): [key: string, meaning: Written, mentioned: string[]][] {
    const entries: [string, Written, string[]][] = [];
    // Writing a body may add keys, which the loop then reaches too.
    for (const [entry, key] of this.#keys) {
      const { name, identity, body = [] } = entry as Definition;
      const text = this.write(body);
      const meaning = !("body" in entry)
        ? { word: name }
        : identity === undefined
          ? text
          : ([name, identity, text] as const);
      entries.push([key, meaning, [...this.mentioned]]);
    }
    return entries;
  }

  #place(span: Span, written?: string): string {
    const { line, column, definition = "-", written: spelling } = placeOf(span, written ?? "");
    if (!this.sources.includes(span.source)) this.sources.push(span.source);
    const [context, before] = [`${this.sources.indexOf(span.source)} ${definition}`, this.#context];
    this.#context = context;
    const escaped = written && spelling.replace(/[% )]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
    return `(@${[line, column, (escaped || context !== before) && context, escaped].filter(Boolean).join(" ")})`;
  }

  #terms(terms: readonly Term[], inScope: Binder[]): string {
    const texts: string[] = [];
    for (const term of terms) texts.push(this.#term(term, inScope));
    return texts.join(" ");
  }

  #term(term: Term, inScope: Binder[]): string {
    switch (term.kind) {
      case "number":
        return `${term.value}`.replace("-", "_");
      case "text":
        return JSON.stringify(term.value);
      case "symbol":
        return `$${term.name}`;
      case "scalar":
        return term.value instanceof Text ? `(#)${JSON.stringify(term.value.value)}` : `(#${term.value.value})`;
      case "primitive": {
        const written = writtenAs(term);
        return `${this.#place(term.span, written === term.name ? undefined : written)}(${this.#key(library.get(term.name)!)})`;
      }
      case "operator":
        return (this.#isPlaced(term.span) ? this.#place(term.span) : "") + term.spelling;
      case "word": {
        const { span, definition } = term;
        const lendsPlace =
          !definition.span.source.isStrict &&
          this.#isPlaced(span) &&
          (span.source.isStrict || isInLibrary(definition.span));
        return `${lendsPlace ? this.#place(span, placeOf(span).written) : ""}(${this.#key(definition)})`;
      }
      case "computed":
        return `(=${this.#terms(term.recipe, [])})`;
      case "parameter": {
        const { name } = term.binder;
        const nearer = inScope.slice(inScope.lastIndexOf(term.binder) + 1);
        const hiding = nearer.filter((binder) => binder.name === name).length;
        return hiding > 0 ? `${name}$${hiding}` : name;
      }
      case "lambda": {
        const place = this.#isPlaced(term.span) ? this.#place(term.span) : "";
        for (const binder of term.parameters.toReversed()) inScope.push(binder);
        const body = this.#terms(term.body, inScope);
        inScope.length -= term.parameters.length;
        return place + lambda(term.parameters, body);
      }
      case "sequence": {
        if (term.pairs.length === 0) return "0";
        const pairs: string[] = [];
        for (const { key, value } of term.pairs)
          pairs.push(this.#terms(key, inScope) + (value.length > 0 ? `=${this.#terms(value, inScope)}` : ""));
        return `${term.negative ? "_" : ""}[${pairs.join(";")}]`;
      }
    }
  }

  #key(definition: Definition | LibraryWord): string {
    let key = this.#keys.get(definition);
    if (key === undefined) {
      // A module loaded by reference may give a definition any name.
      const name = definition.name.replace(/[^\p{L}\p{M}\w]/gu, "") || "word";
      const count = (this.#timesNamed.get(name) ?? 0) + 1;
      this.#timesNamed.set(name, count);
      this.#keys.set(definition, (key = count > 1 ? `${name} ${count}` : name));
    }
    this.mentioned.add(key);
    return key;
  }
}

function lambda(parameters: readonly Binder[], body: string): string {
  return `{${parameters.map(({ name }) => name).join(" ")}${parameters[0].eager ? "==" : "="}${body}}`;
}
