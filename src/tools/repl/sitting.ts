// What lasts from one entry to the next: the declarations, the slot and the store.
import { Budget, within } from "../../../runtime/budget.js";
import { unwrap, type Expression } from "../../../runtime/expression.js";
import { link, type Linked, type Scope } from "../../compiler/modules/link.js";
import { References } from "../store/references.js";
import type { Resolve } from "../../compiler/modules/resolve.js";
import { LazyStore } from "../store/lazy-store.js";
import { fileResolver } from "../node/resolve.js";
import type { Span } from "../../compiler/text/source.js";
import type { Surroundings } from "./execute.js";
import { Slot } from "./slot.js";

export class Sitting {
  scope?: Scope;
  slot = new Slot();
  isTracing = false;
  readonly #store: LazyStore;
  readonly #references: References;

  constructor(
    location: string | undefined,
    private readonly watch: () => void,
  ) {
    this.#store = new LazyStore(location);
    this.#references = new References(this.#store.open);
  }

  get surroundings(): Surroundings {
    return { bindings: this.slot.bindings, watch: this.watch };
  }

  /** What completion offers. */
  get names(): string[] {
    const { names } = this.scope!;
    const qualified = names.imports.flatMap(({ prefix, module }) =>
      prefix === undefined ? [] : Array.from(module!.definitions.keys(), (name) => `${prefix}.${name}`),
    );
    return [...new Set([...names.unqualified(), ...qualified])].sort();
  }

  /** Changes nothing. Unless `()` is written out, the program needs the sitting's `surroundings`. */
  async link(span: Span, writesSlotOut: boolean): Promise<Linked> {
    const slot = writesSlotOut ? await this.slot.written() : this.slot.standIn;
    const files = fileResolver({ root: span.source.name });
    const local: Resolve = (specifier, importer) =>
      specifier === "()" && importer === span.source.name ? slot : files(specifier, importer);
    const resolve = this.#references.resolver(local);
    return this.#references.fetching(() => link(span, { scope: this.scope, resolve }));
  }

  keep(value: Expression): void {
    this.slot = new Slot(value);
  }

  async save(): Promise<string> {
    const [{ valueDocument }, { saveDocument }] = [
      await import("../store/save.js"),
      await import("../store/form/document.js"),
    ];
    const document = within(new Budget({ watch: this.watch }), () => valueDocument(unwrap(this.slot.value)!));
    return saveDocument(document, await this.#store.open());
  }

  /** Whether what is saved would be lost with this process. */
  async savesInMemory(): Promise<boolean> {
    return (await this.#store.open()) instanceof (await import("../store/memory.js")).MemoryStore;
  }
}
