import type { Definition } from "../terms/program.js";
import type { RecordType } from "../terms/types.js";
import { errorAt, quote, type Diagnostic } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import type { Import } from "./module.js";
import { nearMiss } from "./near-miss.js";

/** The names that a module can use: its own definitions, and what its imports offer. */
export class Names {
  /** The module's own. */
  readonly types = new Map<string, RecordType>();
  private readonly prefixes = new Map<string, Import>();
  private readonly offers = new Map<string, Import[]>();

  constructor(
    readonly own: ReadonlyMap<string, Definition>,
    readonly imports: readonly Import[],
    /** What any other name gives way to. */
    private readonly builtIn: ReadonlyMap<string, Definition> = new Map(),
  ) {
    for (const imported of imports) {
      if (imported.prefix !== undefined) this.prefixes.set(imported.prefix, imported);
      else for (const name of imported.module?.definitions.keys() ?? []) this.offer(name, imported);
    }
  }

  private offer(name: string, imported: Import): void {
    const others = this.offers.get(name) ?? [];
    if (others.every(({ module }) => module !== imported.module)) this.offers.set(name, [...others, imported]);
  }

  isPrefix(name: string): boolean {
    return this.prefixes.has(name);
  }

  unqualified(): string[] {
    return [...this.own.keys(), ...this.offers.keys(), ...this.builtIn.keys()];
  }

  lookUp(name: string): Definition | undefined {
    return this.own.get(name) ?? this.offers.get(name)?.[0].module!.definitions.get(name) ?? this.builtIn.get(name);
  }

  /** More than one is an ambiguity. */
  typesNamed(name: string, prefix?: string): RecordType[] {
    const own = prefix === undefined && this.types.get(name);
    const offered = this.imports.flatMap((each) => (each.prefix === prefix && each.module?.types.get(name)) || []);
    return own ? [own] : [...new Set(offered)];
  }

  /** Looks up a name that the module uses, which must then be unambiguous. */
  find(name: string, span: Span, errors: Diagnostic[]): Definition | undefined {
    const offers = this.offers.get(name);
    if (offers && offers.length > 1 && !this.own.has(name)) {
      const sources = offers.map(({ specifier }) => JSON.stringify(specifier)).join(" and ");
      errors.push(
        errorAt(span, `${quote(name)} is ambiguous: ${sources} each define it`, {
          hint: `import one with \`as\`, or write ${quote(`$${name}`)} for the plain symbol`,
          related: offers.map(({ span }) => ({ message: "imported here", span })),
        }),
      );
    }
    return this.lookUp(name);
  }

  findQualified(prefix: string, name: string, span: Span, errors: Diagnostic[]): Definition | undefined {
    const imported = this.prefixes.get(prefix);
    if (!imported) errors.push(errorAt(span, `${quote(prefix)} is not the prefix of an import`));
    if (!imported?.module) return undefined;
    const { definitions } = imported.module;
    if (!definitions.has(name)) {
      const near = nearMiss(name, definitions.keys());
      const hint = near && `did you mean ${quote(`${prefix}.${near}`)}?`;
      errors.push(errorAt(span, `${JSON.stringify(imported.specifier)} does not define ${quote(name)}`, { hint }));
    }
    return definitions.get(name);
  }
}
