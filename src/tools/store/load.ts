import { within } from "../../../runtime/budget.js";
import { LimitError } from "../../../runtime/limits.js";
import type { ResolvedSource, ResolvedTerms } from "../../compiler/modules/resolve.js";
import { loadDocument, type Document } from "./form/document.js";
import { readValue } from "./form/value-reader.js";
import { StoreError } from "./error.js";
import type { Store } from "./store.js";

/** What a reference names, as the linker takes it, and as it is stored. */
export type Loaded = (ResolvedSource | ResolvedTerms) & { readonly document: Document };

export async function load(reference: string, store: Store): Promise<Loaded> {
  try {
    const document = await loadDocument(reference, store);
    const { kind, text } = document;
    const meaning =
      kind === "module" ? { source: text } : { terms: within(undefined, () => readValue(text, reference)) };
    return { filename: reference, document, ...meaning };
  } catch (error) {
    if (!(error instanceof StoreError || error instanceof LimitError)) throw error;
    throw new StoreError(`cannot resolve the reference ${reference}: ${error.message}`);
  }
}
