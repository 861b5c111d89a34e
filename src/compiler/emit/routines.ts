// Routines as JavaScript functions.
import type * as ES from "estree";
import type { Routine } from "../ir/ir.js";
import { eachStatement } from "../ir/walk.js";
import * as b from "../js/builders.js";
import { BodyEmitter, DEPTH, SCOPE, STACK, type Surroundings } from "./body.js";
import { placed } from "./print.js";
import { tidy } from "./tidy.js";
import type { Variables } from "./variables.js";

export interface Emitted<Node extends ES.Node> {
  readonly node: Node;
  readonly variables: Variables;
}

/** Roughly how much of the JavaScript stack one recursion may use, in bytes. */
const STACK_BUDGET = 450_000;

function depthLimit(routine: Routine): number {
  let locals = routine.parameters.length;
  eachStatement(routine.body, ({ results }) => (locals += results.length));
  return Math.max(10, Math.floor(STACK_BUDGET / (100 + 8 * locals) / 100) * 100);
}

export function emitEntry(around: Surroundings, routine: Routine): Emitted<ES.Expression> {
  const emitter = new BodyEmitter(around, routine);
  const parameters = routine.usesScope ? [STACK, SCOPE] : [STACK];
  return { node: b.arrow(parameters, tidy(emitter.emit(), emitter.variables)), variables: emitter.variables };
}

/** A function that is given the captured values, so that each closure keeps those of its own turn. */
export function emitClosure(around: Surroundings, routine: Routine): Emitted<ES.Statement> {
  const emitter = new BodyEmitter(around, routine);
  const { variables } = emitter;
  const { captured, usesScope: scope } = routine;
  const outer = captured.map((local) => variables.introduce(local, "captured"));
  const key = routine.role === "mapper" ? variables.introduce(routine.parameters[0], "key") : STACK;
  const body = [
    ...(routine.usesStack && key !== STACK ? [b.declare("const", STACK, b.array([]))] : []),
    ...tidy(emitter.emit(), variables),
  ];
  const node = b.func(around.nameOf(routine), [...outer, ...(scope ? [SCOPE] : [])], [b.returns(b.arrow([key], body))]);
  return { node: placed(node, routine.span), variables };
}

/** A recursive function comes with a generator that does the same, for when the stack runs short. */
export function emitFunction(around: Surroundings, routine: Routine): Emitted<ES.Statement>[] {
  const [scope, isRecursive] = [routine.usesScope, routine.cycle !== undefined];
  return (isRecursive ? [false, true] : [false]).map((onHeap) => {
    const emitter = new BodyEmitter(around, routine, onHeap);
    const { variables } = emitter;
    const operands = routine.parameters.map((local) => variables.introduce(local, "operand"));
    const parameters = [...operands, ...(routine.usesStack ? [STACK] : []), ...(scope ? [SCOPE] : [])];
    const prologue: ES.Statement[] = [];
    if (isRecursive && !onHeap) {
      const goOn = b.call(around.helper("onHeap"), b.call(around.nameOf(routine, true), ...parameters));
      prologue.push(b.when(b.binary(DEPTH, ">", b.number(depthLimit(routine))), b.returns(goOn)));
      parameters.push(DEPTH);
    }
    const body = tidy(emitter.emit(), variables);
    // Calls can take exponential time with no loop and no recursion.
    let calls = 0;
    eachStatement(routine.body, ({ kind }) => (calls += Number(kind === "call")));
    if (calls > 1 && !onHeap) prologue.push(b.statement(b.call(around.helper("tick"))));
    return {
      node: placed(b.func(around.nameOf(routine, onHeap), parameters, [...prologue, ...body], onHeap), routine.span),
      variables,
    };
  });
}
