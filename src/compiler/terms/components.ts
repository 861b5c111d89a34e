export interface Component<Node> {
  readonly members: readonly Node[];
  readonly isCyclic: boolean;
}

interface Visit<Node> {
  readonly node: Node;
  readonly index: number;
  readonly successors: readonly Node[];
  next: number;
  /** The earliest unfinished visit that this one reaches; Infinity once its component is complete. */
  lowest: number;
}

/** The groups of nodes that reach one another, each after those that it reaches. Tarjan's algorithm, with its own stack. */
export function stronglyConnected<Node>(
  roots: Iterable<Node>,
  successorsOf: (node: Node) => readonly Node[],
): Component<Node>[] {
  const found: Component<Node>[] = [];
  const visits = new Map<Node, Visit<Node>>();
  const path: Visit<Node>[] = [];
  const unfinished: Visit<Node>[] = [];

  function enter(node: Node): void {
    const successors = successorsOf(node);
    const visit = { node, successors, next: 0, index: unfinished.length, lowest: unfinished.length };
    visits.set(node, visit);
    path.push(visit);
    unfinished.push(visit);
  }

  function leave({ node, successors, index, lowest }: Visit<Node>): void {
    if (lowest < index) return;
    const group = unfinished.splice(index);
    for (const visit of group) visit.lowest = Infinity;
    found.push({
      members: group.map((visit) => visit.node),
      isCyclic: group.length > 1 || successors.includes(node),
    });
  }

  for (const root of roots) {
    if (!visits.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next: Node | undefined = visit.successors[visit.next];
      const reached = next && visits.get(next);
      if (!next) leave(path.pop()!);
      else if (!reached) enter(next);
      else [visit.lowest, visit.next] = [Math.min(visit.lowest, reached.lowest), visit.next + 1];
    }
  }
  return found;
}
