import type { Checked } from "../check/check.js";
import { parseSpan } from "../syntax/parse.js";
import type { Span } from "../text/source.js";
import { ModuleLinker } from "./link-module.js";
import { Loader } from "./loader.js";
import type { Names } from "./names.js";
import type { Resolve } from "./resolve.js";

export interface Survey extends Checked {
  readonly names: Names;
}

/** Links what parses of a module that may have errors, as one being typed has. */
export function survey(span: Span, resolve?: Resolve): Survey {
  const { tree } = parseSpan(span);
  const loader = new Loader(span.source.name, resolve);
  loader.warns = false;
  const { module, scope } = new ModuleLinker(span.source, loader).link(tree);
  return { ...module, definitions: [...module.definitions.values()], names: scope.names };
}
