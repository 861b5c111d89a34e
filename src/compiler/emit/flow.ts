// Blocks, branches and loops. The IR leaves a nested block one level at a time, by flags; here that becomes one jump:
//
//   r, found = for … { … yield x, 1 }; if found { yield r } { … }      is      for (…) { … return x; } …
import type * as ES from "estree";
import type { Block, Exit, Local, Statement, StatementOf, Value } from "../ir/ir.js";
import { leavesOf } from "../ir/leaves.js";
import type { Operand } from "../ir/operations/site.js";
import { blocksOf, isLocal } from "../ir/walk.js";
import * as b from "../js/builders.js";
import { placed } from "./print.js";
import type { Probes } from "./probes.js";
import type { Variables } from "./variables.js";

type Values = ES.Expression[];
type Jump = (values: Values) => ES.Statement[] | undefined;

/** Where a block's results go. */
export interface Sink {
  /** For the end of the block. */
  readonly take: (values: Values) => ES.Statement[];
  /** Whether control then goes elsewhere. */
  readonly leaves: boolean;
  /** The same from any depth inside the block, if that can be done for these values. */
  readonly jump?: Jump;
  /** It makes use of constants, so each way to it is better given its own. */
  readonly wantsEachWay?: boolean;
}

const returning = (values: Values): ES.Statement[] => [b.returns(values.length > 1 ? b.array(values) : values[0])];

export const RETURN: Sink = { take: returning, leaves: true, jump: returning };

export interface Emitter {
  operands(place: Statement | Exit): Pick<Operand, "js" | "test">[];
  statement(statement: Statement, sink: Sink | undefined): ES.Statement[];
  bail(exit: Exit & { kind: "bail" }): ES.Statement;
  tick(loop: Loop | For): ES.Statement;
  probes(): Probes | undefined;
}

export type Control = StatementOf<"if" | "for" | "loop">;
type Loop = StatementOf<"loop">;
type For = StatementOf<"for">;

/** An `if` on a flag that the statement before it gives, whose first arm only leaves. */
interface Escape {
  readonly flag: Local;
  /** Given all that statement's results. */
  readonly jump: Jump;
}

/** The most statements that are written once for each way to them. */
const MOST_COPIED = 8;

const isControl = (statement: Statement): statement is Control => blocksOf(statement).length > 0;
const isCheap = ({ kind }: Statement): boolean => kind === "share" || kind === "push";
const from = ({ statements, exit }: Block, index: number): Block => ({ statements: statements.slice(index), exit });
const truthOf = (value: ES.Expression): boolean | undefined =>
  value.type === "Literal" ? value.value !== 0 : undefined;

/** Whether each way knows the flag, and one that sets it ends a loop. */
function isSettled(statement: Control, flag: Value): boolean {
  const place = statement.results.indexOf(flag as Local);
  if (place < 0 || (statement.kind === "for" && !(statement.stops && statement.operands[place + 1] === 0)))
    return false;
  const isKnown = (values: readonly Value[]): boolean =>
    !isLocal(values[place]) && (statement.kind !== "for" || values[place] === 0 || values.at(-1) === 0);
  return blocksOf(statement).flatMap(leavesOf).every(isKnown);
}

export class Flow {
  /** The loops around this point, with the labels of those that have needed one. */
  readonly #loops: { readonly loop: Loop | For; label?: ES.Identifier }[] = [];
  readonly #escapes = new Map<Statement, Escape[]>();

  constructor(
    private readonly variables: Variables,
    private readonly emitter: Emitter,
  ) {}

  #values(place: Statement | Exit): Values {
    return this.emitter.operands(place).map(({ js }) => js);
  }

  block(block: Block, sink: Sink): ES.Statement[] {
    const code: ES.Statement[] = [];
    const probes = this.emitter.probes();
    for (let i = 0; i < block.statements.length; i++) {
      const statement = block.statements[i];
      const [escapes, rest, restSink] = this.#escapesAfter(statement, block, i + 1, sink) ?? [];
      if (escapes) this.#escapes.set(statement, escapes);
      const isNearEnd = !escapes && i >= block.statements.length - MOST_COPIED;
      const direct = isNearEnd ? this.#onward(statement, from(block, i + 1), sink) : undefined;
      if (probes) code.push(probes.before(statement));
      for (const node of this.emitter.statement(statement, direct))
        code.push(node.loc ? node : placed(node, statement.span));
      if (probes && statement.fallback && statement.results[0])
        code.push(probes.making(this.variables.read(statement.results[0])));
      if (direct) return code;
      if (rest) [block, sink, i] = [rest, restSink!, -1];
    }
    return [...code, ...this.#exit(block.exit, sink.take)!];
  }

  /** A sink by which a statement gives its results straight to the rest of its block, if that is next to nothing. */
  #onward(statement: Statement, rest: Block, sink: Sink, isWanted = sink.wantsEachWay): Sink | undefined {
    const [{ results, kind }, { statements, exit }] = [statement, rest];
    const isSame = exit.operands.length === results.length && results.every((result, i) => result === exit.operands[i]);
    if (!["if", "loop", "call"].includes(kind) || exit.kind !== "yield") return undefined;
    if (statements.length === 0 && isSame) return sink;
    if (kind !== "if" || !isWanted || !statements.every(isCheap)) return undefined;
    const by =
      (jump: Jump): Jump =>
      (values) =>
        this.#cheaply(results, values, rest, jump);
    return { ...sink, take: by(sink.take) as Sink["take"], jump: sink.jump && by(sink.jump) };
  }

  /** A copy of a block of cheap statements, with some values for some locals. */
  #cheaply(
    locals: readonly Local[],
    values: Values,
    { statements, exit }: Block,
    jump: Jump | undefined,
  ): ES.Statement[] | undefined {
    return this.variables.supposing(locals, values, () => {
      const leaving = this.#exit(exit, jump);
      return (
        leaving && [...statements.flatMap((statement) => this.emitter.statement(statement, undefined)), ...leaving]
      );
    });
  }

  /** Those that follow a statement, and what is then left to do. */
  #escapesAfter(statement: Statement, block: Block, index: number, sink: Sink): [Escape[], Block, Sink] | undefined {
    const choice = block.statements[index];
    if (!isControl(statement) || choice?.kind !== "if" || !isSettled(statement, choice.operands[0])) return undefined;
    const [[out, on], after] = [choice.arms, from(block, index + 1)];
    const isFlat = out.exit.kind === "continue" && on.exit.kind === "yield" && choice.results.length === 0;
    const onward = isFlat
      ? sink
      : after.statements.length > MOST_COPIED
        ? undefined
        : this.#onward(choice, after, sink, true);
    if (!onward || !out.statements.every(isCheap)) return undefined;
    const jump: Jump = (values) => this.#cheaply(statement.results, values, out, onward.jump);
    if (!jump(statement.results.map(() => b.id("any")))) return undefined;
    const rest = isFlat ? { statements: [...on.statements, ...after.statements], exit: after.exit } : on;
    const [more, ...left] = this.#escapesAfter(statement, rest, 0, onward) ?? [[], rest, onward];
    return [[{ flag: choice.operands[0] as Local, jump }, ...more], ...left];
  }

  #exit(exit: Exit, jump: Jump | undefined): ES.Statement[] | undefined {
    if (exit.kind === "yield") return jump?.(this.#values(exit));
    if (exit.kind !== "continue") return exit.kind === "bail" ? [this.emitter.bail(exit)] : [];
    const loop = this.#loops.find(({ loop }) => loop.kind === "loop" && loop.label === exit.label)!.loop as Loop;
    return [...this.variables.move(loop.carried, this.#values(exit)), this.#leave("ContinueStatement", loop)];
  }

  #leave(type: "BreakStatement" | "ContinueStatement", loop: Loop | For): ES.Statement {
    const entry = this.#loops.find((candidate) => candidate.loop === loop)!;
    const label =
      entry === this.#loops.at(-1) ? undefined : (entry.label ??= b.id(`loop${this.#loops.indexOf(entry) + 1}`));
    return { type, label };
  }

  /** A sink for a statement's results that takes its escapes. */
  #escaping(statement: Control, sink: Sink): Sink {
    const escapes = this.#escapes.get(statement);
    if (!escapes) return sink;
    const flagOf = ({ flag }: Escape, values: Values): ES.Expression => values[statement.results.indexOf(flag)];
    const by =
      (otherwise: Jump | undefined): Jump =>
      (values) => {
        const taken = escapes.findIndex((escape) => truthOf(flagOf(escape, values)));
        const last = taken < 0 ? otherwise?.(values) : escapes[taken].jump(values);
        const open = escapes
          .slice(0, taken < 0 ? undefined : taken)
          .filter((escape) => truthOf(flagOf(escape, values)) === undefined);
        return (
          last && [
            ...open.map((escape) => b.when(flagOf(escape, values), b.block(escape.jump(values)!), b.block([]))),
            ...last,
          ]
        );
      };
    return { ...sink, take: by(sink.take) as Sink["take"], jump: by(sink.jump), wantsEachWay: true };
  }

  control(statement: Control, sink: Sink | undefined): ES.Statement[] {
    if (statement.kind !== "if") return statement.kind === "for" ? this.#for(statement) : this.#loop(statement, sink);
    const [declarations, inner] = sink ? [[], sink] : this.#receiving(statement);
    const [{ test }] = this.emitter.operands(statement);
    const [yes, no] = statement.arms.map((arm) => b.block(this.block(arm, inner)));
    return [...declarations, b.when(test, yes, no)];
  }

  /** Declares a statement's results, but for those that already have a variable. */
  #receiving(statement: Control): [ES.Statement[], Sink] {
    const { variables } = this;
    const fresh = statement.results.filter((result) => !variables.read(result));
    const sink: Sink = { take: (values) => variables.move(statement.results, values), leaves: false };
    return [
      fresh.map((result) => variables.declare(result, undefined, "result")),
      statement.kind === "if" ? this.#escaping(statement, sink) : sink,
    ];
  }

  #inLoop(loop: Loop | For, sink: Sink, build: (body: ES.Statement[]) => ES.Statement): ES.Statement {
    const entry: { loop: Loop | For; label?: ES.Identifier } = { loop };
    this.#loops.push(entry);
    const body = build([this.emitter.tick(loop), ...this.block(loop.body, this.#escaping(loop, sink))]);
    this.#loops.pop();
    return entry.label ? { type: "LabeledStatement", label: entry.label, body } : body;
  }

  #loop(loop: Loop, direct: Sink | undefined): ES.Statement[] {
    const { variables } = this;
    const first = this.#values(loop);
    const declarations = loop.carried.map((local, i) => variables.declare(local, first[i], "state"));
    // A result that is at times a carried value stays in that one's variable.
    const [free, leaves] = [new Set<Value>(loop.carried), direct ? [] : leavesOf(loop.body)];
    loop.results.forEach((result, i) => {
      const same = leaves.find((values) => free.delete(values[i]))?.[i];
      if (same) variables.alias(result, same as Local);
    });
    const [more, sink] = direct ? [[], direct] : this.#receiving(loop);
    const take = (values: Values): ES.Statement[] => [...sink.take(values), this.#leave("BreakStatement", loop)];
    const jump: Jump = (values) => sink.jump?.(values) ?? take(values);
    const inner = sink.leaves
      ? sink
      : {
          take: sink.wantsEachWay ? (jump as Sink["take"]) : take,
          jump,
          leaves: true,
          wantsEachWay: sink.wantsEachWay,
        };
    return [...more, ...declarations, this.#inLoop(loop, inner, b.forever)];
  }

  #for(loop: For): ES.Statement[] {
    const { variables } = this;
    const [count, ...first] = this.#values(loop);
    const declarations = loop.results.map((local, i) => variables.declare(local, first[i], "state"));
    const index = variables.introduce(loop.index, "ijk"[this.#loops.length] ?? "index");
    const take = (values: Values): ES.Statement[] => {
      const [moves, goesOn] = [variables.move(loop.results, values), loop.stops ? truthOf(values.at(-1)!) : true];
      if (goesOn) return moves;
      const stop = this.#leave("BreakStatement", loop);
      return [...moves, goesOn === false ? stop : b.when(b.unary("!", variables.read(loop.results.at(-1)!)), stop)];
    };
    const jump: Jump = (values) => {
      const code = take(values);
      return code.at(-1)?.type === "BreakStatement" ? code : [...code, this.#leave("ContinueStatement", loop)];
    };
    return [
      ...declarations,
      this.#inLoop(loop, { take, jump, leaves: false, wantsEachWay: loop.stops }, (body) =>
        b.countUp(index, count, body),
      ),
    ];
  }
}
