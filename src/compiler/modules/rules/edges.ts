import type { Rule } from "../module.js";

type Replacement = Pick<Rule, "pattern" | "body">;

/**
 * The spellings that a match might join to their neighbour on one side: as they stand, or once they have been
 * replaced. A definition need be expanded only where two such edges meet.
 */
export function openEdges(side: "left" | "right", replacements: readonly Replacement[]): Set<string> {
  const edge = side === "left" ? 0 : -1;
  const open = new Set<string>();
  const becomes = new Map<string, string[]>();
  for (const { pattern, body } of replacements) {
    for (const symbol of pattern.toSpliced(edge, 1)) open.add(symbol);
    const [before, after] = [pattern.at(edge)!, body.at(edge)?.writtenAs];
    if (body.length === 0) open.add(before);
    else if (after !== undefined && !becomes.get(after)?.push(before)) becomes.set(after, [before]);
  }
  for (const symbol of open) for (const before of becomes.get(symbol) ?? []) open.add(before);
  return open;
}
