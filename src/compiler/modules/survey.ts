import type { Span } from "../text/source.js";
import { parseSpan } from "../syntax/parse.js";
import { ModuleLinker } from "./link-module.js";
import { Loader } from "./loader.js";
import type { Names } from "./names.js";
import type { Resolve } from "./resolve.js";

/** The names in a module that may have errors, as one being typed has: those of the declarations that parse. */
export function survey(span: Span, resolve?: Resolve): Names {
  const { tree } = parseSpan(span);
  const loader = new Loader(span.source.name, resolve);
  loader.warns = false;
  return new ModuleLinker(span.source, loader).link({ ...tree, main: [] }).scope.names;
}
