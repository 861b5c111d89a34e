// The one place where commands link a source.
import { link, type Linked, type Scope } from "../modules/link.js";
import { fileResolver, type FileResolverOptions } from "../node/resolve.js";
import type { Span } from "../source.js";

/** The flags that say where imports and references come from. */
export type LinkFlags = object;

export interface LinkSettings extends Pick<FileResolverOptions, "onPath"> {
  readonly scope?: Scope;
}

export async function linkSpan(span: Span, _flags: LinkFlags, { scope, onPath }: LinkSettings = {}): Promise<Linked> {
  return link(span, { scope, resolve: fileResolver({ root: span.source.name, onPath }) });
}
