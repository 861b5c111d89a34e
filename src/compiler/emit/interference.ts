// Which of a function's variables hold different values at the same time, by a backward walk over its JavaScript.
import type * as ES from "estree";
import { nodesIn } from "./inline.js";

type Live = ReadonlySet<ES.Node>;

/** What a statement assigns, all at once. A target that is given part of a value has no source. */
export function movesOf(statement: ES.Statement): [target: ES.Node, source: ES.Node | undefined][] {
  if (statement.type === "VariableDeclaration") {
    const [{ id, init }] = statement.declarations;
    return id.type === "ArrayPattern" ? id.elements.map((target) => [target!, undefined]) : [[id, init ?? undefined]];
  }
  const move = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  if (move?.type !== "AssignmentExpression" || move.left.type !== "ArrayPattern") return [];
  return move.left.elements.map((target, i) => [target!, (move.right as ES.ArrayExpression).elements[i]!]);
}

interface Loop {
  readonly label?: ES.Node;
  readonly atStart: Live;
  readonly after: Live;
}

export class Interference {
  readonly #clashes = new Map<ES.Node, Set<ES.Node>>();
  readonly #atStart = new Map<ES.Node, Set<ES.Node>>();
  readonly #loops: Loop[] = [];
  #hasGrown = true;

  /** Only variables of the same family are compared, and those of none are passed over. */
  constructor(
    body: ES.BlockStatement,
    private readonly families: ReadonlyMap<ES.Node, unknown>,
  ) {
    while (this.#hasGrown) {
      this.#hasGrown = false;
      this.#before(body, new Set());
    }
  }

  of(variable: ES.Node): Set<ES.Node> {
    return this.#clashes.get(variable) ?? this.#clashes.set(variable, new Set()).get(variable)!;
  }

  #reading(root: ES.Node | null | undefined, live: Set<ES.Node>): Set<ES.Node> {
    for (const node of root ? nodesIn(root) : []) if (this.families.has(node)) live.add(node);
    return live;
  }

  /** What is live before a statement. It uses up `live`, which is what is live after. */
  #before(statement: ES.Statement, live: Set<ES.Node>, label?: ES.Node): Set<ES.Node> {
    switch (statement.type) {
      case "BlockStatement":
        return statement.body.reduceRight((after, inner) => this.#before(inner, after), live);
      case "LabeledStatement":
        return this.#before(statement.body, live, statement.label);
      case "IfStatement": {
        const yes = this.#before(statement.consequent, new Set(live));
        for (const variable of statement.alternate ? this.#before(statement.alternate, live) : live) yes.add(variable);
        return this.#reading(statement.test, yes);
      }
      case "WhileStatement":
      case "ForStatement":
        return this.#beforeLoop(statement, live, label);
      case "BreakStatement":
      case "ContinueStatement": {
        const loop = this.#loops.findLast(({ label }) => !statement.label || label === statement.label)!;
        return new Set(statement.type === "BreakStatement" ? loop.after : loop.atStart);
      }
      case "ReturnStatement":
        return this.#reading(statement.argument, new Set());
      default:
        return this.#beforeMoves(statement, live);
    }
  }

  #beforeLoop(loop: ES.WhileStatement | ES.ForStatement, after: Live, label: ES.Node | undefined): Set<ES.Node> {
    const atStart = this.#atStart.get(loop) ?? this.#atStart.set(loop, new Set()).get(loop)!;
    if (loop.test?.type !== "Literal") for (const variable of after) atStart.add(variable);
    const { size } = this.#reading(loop.test, atStart);
    this.#loops.push({ label, atStart, after });
    for (const variable of this.#before(loop.body, new Set(atStart))) atStart.add(variable);
    this.#loops.pop();
    this.#hasGrown ||= atStart.size > size;
    return new Set(atStart);
  }

  #beforeMoves(statement: ES.Statement, live: Set<ES.Node>): Set<ES.Node> {
    const moves = movesOf(statement);
    if (moves.length === 0) return this.#reading(statement, live);
    const value = statement.type === "VariableDeclaration" ? statement.declarations[0].init : undefined;
    const tracked = moves.filter(([target]) => this.families.has(target));
    for (const [target] of tracked) live.add(target);
    for (const [target, source] of tracked) {
      const isCopy = (other: ES.Node): boolean => other === source && !moves.some(([changed]) => changed === other);
      for (const other of source || value ? live : [])
        if (other !== target && !isCopy(other) && this.families.get(other) === this.families.get(target)) {
          this.of(target).add(other);
          this.of(other).add(target);
        }
    }
    for (const [target] of tracked) live.delete(target);
    if (value) return this.#reading(value, live);
    return moves.reduce((before, [, source]) => this.#reading(source, before), live);
  }
}
