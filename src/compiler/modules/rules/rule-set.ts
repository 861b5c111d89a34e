import { matcherFor, type Matcher } from "../../../../runtime/rules/automaton.js";
import type { Definition } from "../../terms/program.js";
import type { Import, Rule, Written } from "../module.js";
import { openEdges } from "./edges.js";

/** The rules that have one pattern: more than one only if different imports bring them. */
export type Rivals = readonly Rule[];

/** All that can be replaced in one module, arranged for matching. */
export interface RuleSet extends Matcher<Rivals> {
  /** The module's non-recursive definitions, each with its body as written. */
  readonly expansions: ReadonlyMap<Definition, Rule>;
  readonly openLeft: ReadonlySet<string>;
  readonly openRight: ReadonlySet<string>;
  readonly vocabulary: ReadonlySet<string>;
}

/** Gives undefined if there is no rule. Call it while the definitions' bodies are still as written. */
export function ruleSet(
  own: readonly Rule[],
  imports: readonly Import[],
  plain: readonly Definition[],
): RuleSet | undefined {
  const byPattern = new Map<string, Rivals>();
  const imported = new Set(imports.flatMap(({ module, prefix }) => (prefix === undefined && module?.rules) || []));
  for (const rule of imported) {
    const key = rule.pattern.join(" ");
    byPattern.set(key, [...(byPattern.get(key) ?? []), rule]);
  }
  for (const rule of own) byPattern.set(rule.pattern.join(" "), [rule]);
  if (byPattern.size === 0) return undefined;

  const all = [...byPattern.values()];
  const expansions = new Map(plain.map((definition) => [definition, expansionOf(definition)]));
  const replacements = [...all.flat(), ...expansions.values()];
  return {
    ...matcherFor(all.map((rivals) => [rivals[0].pattern, rivals])),
    expansions,
    openLeft: openEdges("left", replacements),
    openRight: openEdges("right", replacements),
    vocabulary: new Set(all.flatMap(([{ pattern }]) => pattern)),
  };
}

function expansionOf({ name, body, span }: Definition): Rule {
  return { pattern: [name], body: body as readonly Written[], span, title: name };
}
