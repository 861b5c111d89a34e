// The one place where commands link a source.
import { link, type Linked, type LinkOptions } from "../../compiler/modules/link.js";
import type { Span } from "../../compiler/text/source.js";
import { fileResolver, type FileResolverOptions } from "../node/resolve.js";
import { withReferences } from "../store/lazy-store.js";

/** The flags that say where imports and references come from. */
export interface LinkFlags {
  readonly store?: string;
}

export interface LinkSettings
  extends Pick<FileResolverOptions, "onLook">, Pick<LinkOptions, "scope" | "expansions" | "check"> {}

export async function linkSpan(
  span: Span,
  flags: LinkFlags,
  { onLook, ...options }: LinkSettings = {},
): Promise<Linked> {
  const files = fileResolver({ root: span.source.name, onLook });
  return withReferences(flags.store, files, (resolve) => link(span, { ...options, resolve }));
}
