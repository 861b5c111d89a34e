// Reads a record's plain fields, and a list's size, as soon as there is such a value. The whole is then no longer needed
// for them, and so may be changed in place:
//
//   a = bodies[i]; for … { bodies[i].vx -= a.mass }      becomes      a = bodies[i]; mass = a.mass; for … { … }
import type { Block, Local, Statement } from "../ir/ir.js";
import { type Value } from "../ir/ir.js";
import { eachStatement, innerLocals, isLocal, withBlocks } from "../ir/walk.js";
import type { Inference, Routines } from "./infer.js";
import { alwaysHas, isChangeable } from "./sorts/parts.js";
import { HOLDER, is, LIST, MAP } from "./sorts/sort.js";
import { Writer } from "./translate/writer.js";
import type { Step } from "./words/row.js";

/** For some locals that are read after they have been given away. Nothing if no read can be moved. */
export function withEarlyReads(inference: Inference, contested: ReadonlySet<Value>): Routines | undefined {
  const { sorts, locals } = inference;
  const early = new Map<Local, Step[]>();

  function canMove(step: Step): boolean {
    const [{ word, operands, results }, { key }] = [step, inference.questionAbout(step)];
    const sort = sorts.get(operands[0] as Local);
    if (!sort || isChangeable(sorts.get(results[0])!)) return false;
    if (word === "size" || word === "length") return is(sort, word === "size" ? HOLDER : LIST);
    return (
      /^(at|get|at_or_get)$/.test(word) &&
      is(sort, word === "at" ? LIST : word === "get" ? MAP : HOLDER) &&
      alwaysHas(sort, key)
    );
  }

  function readsOf(given: readonly Local[]): Statement[] {
    return given
      .flatMap((local) => early.get(local) ?? [])
      .flatMap((step) => {
        const writer = new Writer(locals, step.span);
        const operands = step.operands.map((operand, i) =>
          i > 0 && isLocal(operand) ? writer.literal(locals.constantOf(operand)!) : operand,
        );
        return [...writer.statements, locals.note({ ...step, operands })];
      });
  }

  function rewrite({ statements, exit }: Block, given: readonly Local[]): Block {
    const rest = statements.flatMap((statement) =>
      moved.has(statement)
        ? []
        : [withBlocks(statement, (inner) => rewrite(inner, innerLocals(statement))), ...readsOf(statement.results)],
    );
    return { statements: [...readsOf(given), ...rest], exit };
  }

  const moved = new Set<Statement>();
  for (const routine of inference.reached)
    eachStatement(routine.body, (statement) => {
      if (statement.kind !== "native" || !contested.has(statement.operands[0]) || !canMove(statement)) return;
      const whole = statement.operands[0] as Local;
      early.set(whole, [...(early.get(whole) ?? []), statement]);
      moved.add(statement);
    });
  if (moved.size === 0) return undefined;
  return new Map(
    [...inference.routines].map(([id, routine]) => [
      id,
      { ...routine, body: rewrite(routine.body, [...routine.captured, ...routine.parameters]) },
    ]),
  );
}
