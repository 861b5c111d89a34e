// A block's names, and which of them are in sight.
import type { Binder, Term } from "../terms/program.js";
import type { Span } from "../text/source.js";

/** A part of a value, as the code that reads it from the whole. */
export interface Path {
  readonly whole: Variable;
  readonly steps: readonly Term[];
}

export interface Variable {
  readonly name: string;
  readonly span: Span;
  readonly kind: "var" | "def" | "for" | "fn" | "match" | "unwritten";
  /** How many `fn` it is declared in. */
  readonly level: number;
  /** Its value at the point that is being written. */
  binder?: Binder;
  /** While a pattern is tested, its names only stand for parts of the subject. */
  path?: Path;
  isInScope: boolean;
  /** It started as `[]`, and nothing can have made it longer. */
  isEmptyList?: boolean;
}

export class Variables {
  level = 0;
  readonly #all: Variable[] = [];
  readonly #byName = new Map<string, Variable[]>();

  /** For `release` and `since`. */
  get mark(): number {
    return this.#all.length;
  }

  declare(name: string, kind: Variable["kind"], span: Span): Variable {
    const variable: Variable = { name, kind, span, level: this.level, isInScope: true };
    this.#all.push(variable);
    if (kind !== "unwritten" && !this.#byName.get(name)?.push(variable)) this.#byName.set(name, [variable]);
    return variable;
  }

  find(name: string): Variable | undefined {
    return this.#byName.get(name)?.at(-1);
  }

  get inSight(): Variable[] {
    return [...this.#byName.values()].flatMap((same) => same.at(-1) ?? []);
  }

  /** The written ones. */
  since(mark: number): Variable[] {
    return this.#all.slice(mark).filter(({ kind }) => kind !== "unwritten");
  }

  release(mark: number): void {
    for (const variable of this.#all.splice(mark)) {
      variable.isInScope = false;
      if (variable.kind !== "unwritten") this.#byName.get(variable.name)!.pop();
    }
  }
}
