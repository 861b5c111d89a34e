// The one place where commands link a source.
import { link, type Linked, type Scope } from "../../compiler/modules/link.js";
import { withReferences } from "../store/lazy-store.js";
import { fileResolver, type FileResolverOptions } from "../node/resolve.js";
import type { Span } from "../../compiler/text/source.js";

/** The flags that say where imports and references come from. */
export interface LinkFlags {
  readonly store?: string;
}

export interface LinkSettings extends Pick<FileResolverOptions, "onLook"> {
  readonly scope?: Scope;
}

export async function linkSpan(span: Span, flags: LinkFlags, { scope, onLook }: LinkSettings = {}): Promise<Linked> {
  const files = fileResolver({ root: span.source.name, onLook });
  return withReferences(flags.store, files, (resolve) => link(span, { scope, resolve }));
}
