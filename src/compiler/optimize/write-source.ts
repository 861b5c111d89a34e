// Terms as Enchilada source that means the same, with the definitions that they use.
import { printScalar, quoteText } from "../../../runtime/print.js";
import { NULL } from "../../../runtime/values.js";
import { STRICT_LIBRARY } from "../library/library.js";
import { components, eachTerm, wordsIn } from "../terms/graph.js";
import { measure } from "../terms/measure.js";
import { reachesStrict } from "../terms/places.js";
import type { Binder, Definition, Term } from "../terms/program.js";

/** The first of `name`, `name_1`, `name_2` and so on that is free. */
export function unused(name: string, isTaken: (name: string) => boolean): string {
  let choice = name;
  for (let suffix = 1; isTaken(choice); suffix++) choice = `${name}_${suffix}`;
  return choice;
}

class SourceWriter {
  readonly #words = new Map<Definition, string>();
  readonly #wordNames = new Set<string>();
  readonly #parameters = new Map<Binder, string>();

  /** In a strict module, characters can be written only by way of a parameter. */
  #characters = new Map<string, string>();

  constructor(
    definitions: readonly Definition[],
    private readonly isStrict: boolean,
    used: ReadonlySet<string>,
  ) {
    for (const name of used) this.#wordNames.add(name);
    // A recursive name can show in a result, so those have the first choice.
    for (const definition of definitions.toSorted((a, b) => Number(!a.identity) - Number(!b.identity))) {
      this.#words.set(
        definition,
        unused(definition.name, (name) => this.#wordNames.has(name)),
      );
      this.#wordNames.add(this.#words.get(definition)!);
    }
  }

  nameOf(definition: Definition): string {
    return this.#words.get(definition)!;
  }

  whole(terms: readonly Term[]): string {
    this.#characters = new Map();
    const text = this.terms(terms);
    if (this.#characters.size === 0) return text;
    const operands = Array.from(this.#characters.keys(), (characters) => `${quoteText(characters)} to_kernel`);
    return `${operands.join(" ")} {${[...this.#characters.values()].join(" ")}==${text}}`;
  }

  #text(text: string): string {
    if (!this.isStrict) return quoteText(text);
    const name = unused(`characters_${this.#characters.size + 1}`, (choice) => this.#wordNames.has(choice));
    return this.#characters.get(text) ?? this.#characters.set(text, name).get(text)!;
  }

  terms(terms: readonly Term[]): string {
    const texts: string[] = [];
    let text = "";
    for (const term of terms) {
      if (term.kind === "text") text += term.value;
      else texts.push(...(text ? [this.#text(text)] : []), this.#term(term));
      if (term.kind !== "text") text = "";
    }
    return [...texts, ...(text ? [this.#text(text)] : [])].join(" ");
  }

  #term(term: Exclude<Term, { kind: "text" }>): string {
    switch (term.kind) {
      case "number":
        return `${term.value}`.replace("-", "_");
      case "scalar":
        return printScalar(term.value);
      case "primitive":
        return term.name;
      case "symbol":
        return this.isStrict || this.#wordNames.has(term.name) ? `$${term.name}` : term.name;
      case "operator":
        return term.spelling;
      case "parameter":
        return this.#parameters.get(term.binder) ?? term.binder.name;
      case "word":
        return this.#words.get(term.definition)!;
      case "computed":
        return this.terms(term.recipe);
      case "lambda":
        return this.#lambda(term.parameters, term.body);
      case "sequence": {
        const pairs = term.pairs.map(({ key, value }) => [this.terms(key), this.terms(value)]);
        const sign = term.negative && pairs.length > 0 ? "_" : "";
        if (pairs.every(([key, value]) => !key && !value)) return sign + pairs.length;
        return `${sign}[${pairs.map(([key, value]) => (key && !value ? key : `${key}=${value}`)).join(";")}]`;
      }
    }
  }

  #lambda(parameters: readonly Binder[], body: readonly Term[]): string {
    const outer = measure(body).free.filter((binder) => !parameters.includes(binder));
    const taken = new Set(outer.map((binder) => this.#parameters.get(binder) ?? binder.name));
    eachTerm(body, (term) => {
      if (term.kind === "symbol" || term.kind === "primitive") taken.add(term.name);
      else if (term.kind === "scalar" && term.value === NULL) taken.add("null");
      else if (term.kind === "word") taken.add(this.#words.get(term.definition)!);
    });
    const shadowed = parameters.map((binder) => this.#parameters.get(binder));
    const names = parameters.map((binder) => {
      const name = unused(binder.name, (choice) => taken.has(choice));
      taken.add(name);
      this.#parameters.set(binder, name);
      return name;
    });
    const text = `{${names.join(" ")}${parameters[0].eager ? "==" : "="}${this.terms(body)}}`;
    parameters.forEach((binder, i) => this.#parameters.set(binder, shadowed[i]!));
    return text;
  }
}

/** Gives the definitions that some code needs, each after those that it uses, and a writer that has named them. */
export function writerFor(
  terms: readonly Term[],
  isStrict: boolean,
  exported: readonly Definition[] = [],
): [Definition[], SourceWriter] {
  const definitions = components([...exported, ...wordsIn(terms)], () => true).flatMap(({ members }) => members);
  const used = new Set(isStrict ? ["null", "to_kernel"] : []);
  for (const body of [terms, ...definitions.map(({ body }) => body)])
    eachTerm(body, (term) => term.kind === "primitive" && used.add(term.name));
  return [definitions, new SourceWriter([...new Set([...exported, ...definitions])], isStrict, used)];
}

export const headerFor = (isStrict: boolean): string[] => (isStrict ? [`import "${STRICT_LIBRARY}";`] : []);

export function writeSource(terms: readonly Term[], isStrict = reachesStrict(terms)): string {
  const [definitions, writer] = writerFor(terms, isStrict);
  const lines = definitions.map((definition) => `${writer.nameOf(definition)} = ${writer.whole(definition.body)};`);
  return [...headerFor(isStrict), ...lines, writer.whole(terms)].join("\n");
}

/** A part of a strict module, without what it uses. */
export function writeFragment(terms: readonly Term[]): string {
  return writerFor(terms, true)[1].terms(terms);
}
