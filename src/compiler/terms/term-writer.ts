// Writes terms as the text that the runtime's `Scope` reads.
import type { Definitions } from "../../../runtime/scope.js";
import type { Binder, Definition, Term } from "./program.js";

export class TermWriter {
  readonly #keys = new Map<Definition, string>();
  readonly #timesNamed = new Map<string, number>();

  /** Terms whose free parameters are `captured` go inside lambdas for them, the plain ones first. */
  write(terms: readonly Term[], captured: readonly Binder[] = []): string {
    const groups = [false, true].map((eager) => captured.filter((binder) => binder.eager === eager));
    const inScope = groups.flatMap((group) => group.toReversed());
    return groups.reduceRight(
      (body, group) => (group.length > 0 ? lambda(group, body) : body),
      this.#terms(terms, inScope),
    );
  }

  /** Every definition that the text written so far can reach. */
  definitions(): Definitions {
    const entries: [string, Definitions[string]][] = [];
    // Writing a body may add keys, which the loop then reaches too.
    for (const [{ name, identity, body }, key] of this.#keys)
      entries.push([key, identity === undefined ? this.write(body) : [name, identity, this.write(body)]]);
    return Object.fromEntries(entries);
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
      case "operator":
        return term.spelling;
      case "word":
        return `(${this.#key(term.definition)})`;
      case "computed":
        return `(=${this.#terms(term.recipe, [])})`;
      case "parameter": {
        const { name } = term.binder;
        const nearer = inScope.slice(inScope.lastIndexOf(term.binder) + 1);
        const hiding = nearer.filter((binder) => binder.name === name).length;
        return hiding > 0 ? `${name}$${hiding}` : name;
      }
      case "lambda": {
        for (const binder of term.parameters.toReversed()) inScope.push(binder);
        const body = this.#terms(term.body, inScope);
        inScope.length -= term.parameters.length;
        return lambda(term.parameters, body);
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

  #key(definition: Definition): string {
    let key = this.#keys.get(definition);
    if (key === undefined) {
      // A module loaded by reference may give a definition any name.
      const name = definition.name.replace(/[^\p{L}\p{M}\w]/gu, "") || "word";
      const count = (this.#timesNamed.get(name) ?? 0) + 1;
      this.#timesNamed.set(name, count);
      this.#keys.set(definition, (key = count > 1 ? `${name} ${count}` : name));
    }
    return key;
  }
}

function lambda(parameters: readonly Binder[], body: string): string {
  return `{${parameters.map(({ name }) => name).join(" ")}${parameters[0].eager ? "==" : "="}${body}}`;
}
