import { within } from "../../../runtime/budget.js";
import type { Expr } from "../../../runtime/values.js";
import { link, type Linked } from "../../compiler/modules/link.js";
import { isLibrary, joinPath, type Resolve, type ResolvedSource } from "../../compiler/modules/resolve.js";
import { parse, wholeSource } from "../../compiler/syntax/parse.js";
import { toExpr } from "../../compiler/terms/interpret.js";
import { limits, refusal } from "../../compiler/text/limits.js";
import { StoreError } from "./error.js";
import { saveDocument, type Document } from "./form/document.js";
import { writeFlat } from "./form/flat.js";
import { moduleText } from "./form/module-text.js";
import { writeStructured } from "./form/structured.js";
import { checkTokenCount } from "./form/value-tokens.js";
import { References } from "./references.js";
import type { Store } from "./store.js";

export function valueDocument(expr: Expr): Document {
  const document = within(undefined, () => writeFlat(expr) ?? writeStructured(expr));
  checkTokenCount(document.text);
  return document;
}

/** A module with no declarations gets the reference that the REPL would give its expression. */
function bareDocument({ program }: Linked): Document {
  return valueDocument(toExpr(program.main));
}

/** Gives each file as it was when first read, so that what is saved is what was checked. */
function readingOnce(resolve: Resolve): Resolve {
  const found = new Map<string, ReturnType<Resolve>>();
  return (specifier, importer) => {
    const request = JSON.stringify([specifier, importer]);
    if (!found.has(request)) found.set(request, resolve(specifier, importer));
    return found.get(request);
  };
}

/** Each imported file is saved first, and its reference takes the place of its path. */
export async function saveSource({ filename, source }: ResolvedSource, files: Resolve, store: Store): Promise<string> {
  const references = new References(() => store);
  const resolve = references.resolver(readingOnce(files));
  const linked = await references.fetching(() => link(source, { filename, resolve }));
  const saved = new Map<string, string>();

  async function pin(specifier: string, importer: string): Promise<string> {
    const found = resolve(specifier, importer)!;
    const file = typeof found === "string" ? { filename: joinPath(importer, specifier), source: found } : found;
    if (!saved.has(file.filename)) {
      const document = "terms" in file ? valueDocument(toExpr(file.terms)) : await documentOf(file);
      saved.set(file.filename, await saveDocument(document, store));
    }
    return saved.get(file.filename)!;
  }

  async function documentOf({ filename, source }: ResolvedSource): Promise<Document> {
    const tree = parse(source, { filename });
    if (tree.declarations.length === 0) return bareDocument(link(source, { filename, resolve }));
    const pins = new Map<number, string>();
    for (const node of tree.declarations) {
      if (node.kind === "import" && node.from.kind === "string" && !isLibrary(node.from.value))
        pins.set(node.from.start, await pin(node.from.value, filename));
    }
    const { isStrict } = wholeSource(source).source;
    const text = moduleText(source, tree, pins);
    if (text.length > limits.sourceSize) throw new StoreError(`as it would be stored, ${refusal("sourceSize")}`);
    return { kind: "module", version: isStrict ? 2 : 1, text };
  }

  const isBare = linked.scope.declared.length === 0;
  return saveDocument(isBare ? bareDocument(linked) : await documentOf({ filename, source }), store);
}
