// Definitions that call one another by many routes. Copying each to where it is called would take exponential room.
import { components, eachTerm } from "../../terms/graph.js";
import type { Definition } from "../../terms/program.js";
import type { Context } from "../state/context.js";
import type { Machine, Tail, Unit } from "../state/control.js";
import { atMost } from "../values/algebra.js";
import { branch } from "./branch.js";
import { callFunction } from "./functions.js";
import { enter } from "./recursion.js";
import {} from "./run.js";
import { unitOf } from "./units.js";

/** How many copies of each state are worth the speed of needing no state variable. */
const COPIES = 2;

function isTangled(states: readonly Definition[]): boolean {
  const members = new Set(states);
  const route = new Set<Definition>();
  let copiesLeft = Math.min(COPIES * states.length, 32);
  const copy = (state: Definition): void => {
    if (!members.has(state) || route.has(state) || --copiesLeft < 0) return;
    route.add(state);
    eachTerm(state.body, (term) => term.kind === "word" && copy(term.definition));
    route.delete(state);
  };
  copy(states[0]);
  return copiesLeft < 0;
}

export function machinesIn(definitions: Iterable<Definition>): Map<Definition, Machine> {
  const machines = new Map<Definition, Machine>();
  for (const { members: states } of components(definitions, ({ identity }) => identity !== undefined)) {
    const machine = isTangled(states) && { states, terms: [], isLoop: true };
    if (machine) for (const state of states) machines.set(state, machine);
  }
  return machines;
}

/** Runs the state whose number is on the stack. */
function dispatch(states: readonly Definition[]): Unit["lower"] {
  return (cx, tail) => {
    const [number] = cx.take(1);
    const among = (first: number, last: number): void => {
      if (first === last) return unitOf(states[first]).lower(cx, tail, undefined);
      const middle = (first + last) >> 1;
      branch(cx, atMost(cx, number, middle), (isLow) => (isLow ? among(first, middle) : among(middle + 1, last)));
    };
    among(0, states.length - 1);
  };
}

/** As one loop over a state's number, or else as a function for each state. */
export function enterState(cx: Context, machine: Machine, state: Definition, tail: Tail): void {
  const unit = unitOf(state);
  if (!machine.isLoop) {
    const isInside = cx.activations.some((activation) => activation.unit.terms === unit.terms);
    return isInside ? enter(cx, unit, tail) : callFunction(cx, unit);
  }
  const call = (): void => {
    machine.isLoop = false;
    cx.take(1);
    callFunction(cx, unit);
  };
  cx.stack.push(machine.states.indexOf(state));
  enter(cx, { terms: machine.terms, environment: undefined, lower: dispatch(machine.states), call }, tail);
}
