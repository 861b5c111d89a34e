import type { Atom, Formula, ModuleNode } from "./tree.js";

export type Visited = Atom | Formula;

/** Visits every atom and formula, in no set order and without recursion. A depth counts brackets and infix operators. */
export function walk(roots: readonly (readonly Visited[])[], visit: (node: Visited, depth: number) => void): void {
  const pending: [readonly Visited[], number][] = roots.map((nodes) => [nodes, 0]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [nodes, outer] = next;
    for (const node of nodes) {
      const children = childrenOf(node);
      const depth = children && node.kind !== "group" && node.kind !== "infix" ? outer + 1 : outer;
      visit(node, depth);
      if (children) pending.push([children, depth]);
    }
  }
}

function childrenOf(node: Visited): readonly Visited[] | undefined {
  switch (node.kind) {
    case "sequence":
      return node.pairs.flatMap(({ key, value }) => (value ? key.concat(value) : key));
    case "lambda":
      return node.body;
    case "infix":
    case "group":
      return [node.formula];
    case "unary":
      return [node.operand];
    case "chain":
      return [node.first, ...node.steps.flatMap((step) => (step.kind === "call" ? step.operands : step.operand))];
    default:
      return undefined;
  }
}

/** The main expression and the body of each definition and rule. */
export function expressionsOf({ declarations, main }: Pick<ModuleNode, "declarations" | "main">): (readonly Atom[])[] {
  return [...declarations.flatMap((declaration) => ("body" in declaration ? [declaration.body] : [])), main];
}
