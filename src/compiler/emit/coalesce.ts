// The IR gives each value a local of its own. This gives those that are one variable in the source one variable again:
//
//   let j = i; while (…) { const j2 = j + i; …; j = j2; }      becomes      let j = i; while (…) { j = j + i; …; }
import type * as ES from "estree";
import { walk } from "estree-walker";
import * as b from "../js/builders.js";
import { bodiesOf } from "./inline.js";
import { Interference, movesOf } from "./interference.js";
import type { Variables } from "./variables.js";

/** Past this many, comparing every two would slow the compiler more than the output gains. */
const MOST_PAIRS = 1000;

type Pair = readonly [ES.Node, ES.Node];

interface Declared {
  readonly statement: ES.VariableDeclaration;
  /** Counted in statements. */
  readonly place: number;
  readonly scope: { end: number };
}

/** Where each variable is declared, and the pairs that would be better as one. */
function survey(body: ES.BlockStatement, variables: Variables): [Map<ES.Node, Declared>, Pair[]] {
  const [declared, latest] = [new Map<ES.Node, Declared>(), new Map<string, ES.Node>()];
  const [copies, namesakes]: Pair[][] = [[], []];
  let place = 0;
  function declare(statement: ES.VariableDeclaration, scope: Declared["scope"]): void {
    const [{ id }] = statement.declarations;
    if (id.type !== "Identifier") return;
    declared.set(id, { statement, place, scope });
    if (!variables.all.get(id)!.isNamed) return;
    const earlier = latest.get(id.name);
    if (earlier && declared.get(earlier)!.scope.end === Infinity) namesakes.push([earlier, id]);
    else if (statement.kind === "let") latest.set(id.name, id);
  }
  function visit(block: ES.BlockStatement): void {
    const scope = { end: Infinity };
    for (const statement of block.body) {
      place++;
      if (statement.type === "VariableDeclaration") declare(statement, scope);
      for (const [target, source] of movesOf(statement))
        if (declared.has(target) && declared.has(source!)) copies.push([target, source!]);
      bodiesOf(statement).forEach(visit);
    }
    scope.end = place;
  }
  visit(body);
  return [declared, [...copies, ...namesakes]];
}

class Groups {
  readonly #leaders = new Map<ES.Node, ES.Node>();

  leaderOf(node: ES.Node): ES.Node {
    while (this.#leaders.has(node)) node = this.#leaders.get(node)!;
    return node;
  }

  join(leader: ES.Node, other: ES.Node): void {
    if (leader !== other) this.#leaders.set(other, leader);
  }
}

function familiesOf(pairs: readonly Pair[]): Map<ES.Node, ES.Node> {
  const groups = new Groups();
  for (const [one, other] of pairs) groups.join(groups.leaderOf(one), groups.leaderOf(other));
  return new Map(pairs.flat().map((variable) => [variable, groups.leaderOf(variable)]));
}

function rewrite(block: ES.BlockStatement, groups: Groups): void {
  block.body = block.body.flatMap((statement) => {
    bodiesOf(statement).forEach((inner) => rewrite(inner, groups));
    const moves = movesOf(statement);
    const isKept = statement.type === "VariableDeclaration" && groups.leaderOf(moves[0][0]) === moves[0][0];
    if (moves.length === 0 || isKept) return [statement];
    const left = moves.filter(([target, source]) => source && groups.leaderOf(target) !== groups.leaderOf(source));
    const [targets, sources] = [0, 1].map((side) => left.map((move) => move[side] as ES.Identifier));
    return left.length === 0 ? [] : [{ ...b.assign(b.arrayPattern(targets), b.array(sources)), loc: statement.loc }];
  });
}

export function coalesce(body: ES.BlockStatement, variables: Variables): void {
  const [declared, pairs] = survey(body, variables);
  if (pairs.length === 0 || pairs.length > MOST_PAIRS) return;
  const [interference, groups] = [new Interference(body, familiesOf(pairs)), new Groups()];
  for (const pair of pairs) {
    const [first, second] = pair
      .map((variable) => groups.leaderOf(variable) as ES.Identifier)
      .sort((x, y) => declared.get(x)!.place - declared.get(y)!.place);
    const [isFirstNamed, isSecondNamed] = [first, second].map((variable) => variables.all.get(variable)!.isNamed);
    if (first === second || (isFirstNamed && isSecondNamed && first.name !== second.name)) continue;
    const [{ scope }, later] = [declared.get(first)!, declared.get(second)!];
    // An inner name says nothing of what an outer variable holds at other times.
    if (later.place > scope.end || (isSecondNamed && !isFirstNamed && later.scope !== scope)) continue;
    if ([...interference.of(second)].some((other) => groups.leaderOf(other) === first)) continue;
    groups.join(first, second);
    for (const other of interference.of(second)) interference.of(first).add(other);
    declared.get(first)!.statement.kind = "let";
    if (isSecondNamed) first.name = second.name;
    variables.all.set(first, { isNamed: isFirstNamed || isSecondNamed, isReassigned: true });
  }
  rewrite(body, groups);
  walk(body, {
    leave(node) {
      if (groups.leaderOf(node) !== node) this.replace(groups.leaderOf(node));
    },
  });
}
