import type { Declaration, ImportNode, ModuleNode, RuleNode } from "../syntax/tree.js";
import { errorAt, quote, type Diagnostic } from "../text/diagnostics.js";
import type { Source, Span } from "../text/source.js";
import { documentationOf } from "./documentation.js";

/** A declaration and its source. A REPL's module is gathered from many sources. */
export interface Declared<Node extends Declaration = Declaration> {
  readonly node: Node;
  readonly source: Source;
  readonly documentation?: string;
}

export function specifierOf({ from }: ImportNode): string {
  return from.kind === "string" ? from.value : from.spelling;
}

export function patternOf({ pattern }: RuleNode): string[] {
  return pattern.map((part) => (part.kind === "symbol" ? part.name : `${part.prefix.name}.${part.name.name}`));
}

/** The part that says what is declared. */
export function headOf({ node, source }: Declared): Span {
  if (node.kind === "rule") return { source, start: node.start, end: node.pattern.at(-1)!.end };
  const { start, end } = "name" in node ? node.name : (node.prefix ?? node.from);
  return { source, start, end };
}

/** Two declarations with the same key cannot both stand. */
function keyOf(node: Declaration): string {
  if (node.kind === "import") return node.prefix ? `${node.prefix.name}.` : JSON.stringify(specifierOf(node));
  return node.kind === "rule" ? patternOf(node).join(" ") : node.name.name + (node.kind === "type" ? "(" : "");
}

function clash(node: Declaration): string | undefined {
  if (node.kind === "import") return node.prefix && `two imports have the prefix ${quote(node.prefix.name)}`;
  if (node.kind === "type") return `the type ${quote(node.name.name)} is declared twice`;
  return node.kind === "rule"
    ? `two rules have the pattern ${quote(keyOf(node))}`
    : `${quote(keyOf(node))} is defined twice`;
}

/** The tree's declarations, after those of `earlier` that they do not replace. */
export function gather(
  tree: ModuleNode,
  source: Source,
  earlier: readonly Declared[],
  errors: Diagnostic[],
): Declared[] {
  const documentation = documentationOf(tree, source);
  const fresh = new Map<string, Declared>();
  for (const node of tree.declarations) {
    const declared = { node, source, documentation: documentation.get(node) };
    const first = fresh.get(keyOf(node));
    const message = first && clash(node);
    if (!first) fresh.set(keyOf(node), declared);
    else if (message)
      errors.push(
        errorAt(headOf(declared), message, { related: [{ message: "the first is here", span: headOf(first) }] }),
      );
  }
  return [...earlier.filter(({ node }) => !fresh.has(keyOf(node))), ...fresh.values()];
}

export function ofKind<Kind extends Declaration["kind"]>(
  all: readonly Declared[],
  kind: Kind,
): Declared<Extract<Declaration, { kind: Kind }>>[] {
  return all.filter(
    (declared): declared is Declared<Extract<Declaration, { kind: Kind }>> => declared.node.kind === kind,
  );
}
