import type { Atom, Formula, ModuleNode, Pattern, Step } from "./tree.js";

export type Visited = Atom | Formula | Pattern;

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

function partsOf(step: Step): readonly Visited[] {
  return "operands" in step
    ? step.operands
    : "operand" in step
      ? [step.operand]
      : "pattern" in step
        ? [step.pattern]
        : [];
}

const present = (...nodes: (Visited | undefined)[]): Visited[] => nodes.filter((node) => node !== undefined);

/** In the order that they are written. */
export function childrenOf(node: Visited): readonly Visited[] | undefined {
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
      return [node.first, ...node.steps.flatMap(partsOf)];
    case "block":
      return [node.body];
    case "body":
      return node.statements;
    case "list":
      return node.items;
    case "map":
      return node.entries.flat();
    case "record":
    case "recordPattern":
      return node.members.map(({ value }) => value);
    case "def":
    case "var":
      return [node.pattern, node.value];
    case "assign":
      return [node.place, node.value];
    case "if":
      return node.arms.flatMap(({ test, body }): Visited[] => [test, body]).concat(present(node.otherwise));
    case "switch":
      return [node.subject, ...node.arms.flatMap(({ test, body }) => [test, body])];
    case "while":
      return [node.test, node.body];
    case "for":
      return present(node.key, node.pattern, node.items, node.body);
    case "fn":
      return [...node.parameters, node.body];
    case "return":
    case "equal":
      return present(node.value);
    case "listPattern":
      return [...node.items, ...present(node.rest)];
    case "guarded":
      return [node.pattern, node.test];
    default:
      return undefined;
  }
}

/** The main expression and the body of each definition and rule. */
export function expressionsOf({ declarations, main }: Pick<ModuleNode, "declarations" | "main">): (readonly Atom[])[] {
  return [...declarations.flatMap((declaration) => ("body" in declaration ? [declaration.body] : [])), main];
}
