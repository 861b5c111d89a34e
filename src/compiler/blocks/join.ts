// Where paths meet again. Each leaves the variables that any of them assigned, and a lambda takes those:
//
//   if (c) { x := 1 }; …      is      c [1 {x=x}] [x] if {x=…}
//
// If only one path goes on, the rest is written inside it. If several do and others jump, each also leaves a flag for
// each kind of jump, and the jump is made again from after the meeting. So nothing is ever written twice.
import type { Span } from "../text/source.js";
import { changedBetween, madeUp, type Code, type Jump, type Point } from "./code.js";
import type { Variable } from "./variables.js";

/** Jumps if a flag is set, and goes on otherwise. */
export function jumpIf(
  code: Code,
  flag: Pick<Variable, "binder">,
  jump: Jump,
  result: Pick<Variable, "binder">,
  span: Span,
): void {
  code.read(flag, span);
  const [yes, no] = code.twoWays(span);
  code.moveTo(yes);
  if (jump === "return") code.read(result, span);
  code.jump(jump);
  code.moveTo(no);
}

export const FLAG_NAMES = { return: "returns", break: "breaks", continue: "continues" };

export class Join {
  readonly #paths: Point[] = [];
  readonly #start: Point;
  readonly #earlierExits: number;

  /** What is written after the paths have met follows what starts here. */
  constructor(
    private readonly code: Code,
    private readonly span: Span,
    /** Whether each path leaves a value. */
    private readonly hasValue: boolean,
  ) {
    [this.#start, this.#earlierExits] = [code.here, code.exits.length];
  }

  /** Writes the path for when the value on top is true, and goes on in the other. */
  arm(span: Span, write: () => void): void {
    const [yes, no] = this.code.twoWays(span);
    this.code.moveTo(yes);
    write();
    if (this.code.here.isLive) this.#paths.push(this.code.here);
    this.code.moveTo(no);
  }

  /** Ends the last path. */
  close(): void {
    const { code } = this;
    const paths = [...this.#paths, ...(code.here.isLive ? [code.here] : [])];
    if (paths.length > 1) this.#meet(paths, () => true);
    else if (paths.length === 1) code.moveTo(paths[0]);
  }

  /** Comes back out of all that has been opened since the start, with the variables that are still needed. */
  surface(isNeeded: (variable: Variable) => boolean): void {
    if (this.code.here.isLive) this.#meet([this.code.here], isNeeded);
  }

  #meet(paths: readonly Point[], isNeeded: (variable: Variable) => boolean): void {
    const { code, span, hasValue } = this;
    const exits = code.exits.splice(this.#earlierExits);
    const changed = new Set([...paths, ...exits].flatMap((end) => changedBetween(this.#start, end)));
    const variables = [...changed].filter((variable) => variable.isInScope && isNeeded(variable));
    const jumps = (["return", "break", "continue"] as const).filter((jump) => exits.some((exit) => exit.jump === jump));
    const height = paths[0].height - Number(hasValue);
    const hasResult = jumps.includes("return") || (hasValue && jumps.length > 0);

    const leave = (hasOwnResult: boolean, taken?: Jump): void => {
      if (hasResult && !hasOwnResult) code.number(0, span);
      for (const variable of variables) code.read(variable, span);
      for (const jump of jumps) code.number(Number(jump === taken), span);
    };
    for (const exit of exits) {
      code.resume(exit, height, span);
      leave(exit.jump === "return", exit.jump);
    }
    for (const path of paths) {
      code.moveTo(path);
      leave(hasValue);
    }

    code.moveTo({ ...this.#start, height: code.here.height });
    const flags = code.assign(
      variables,
      span,
      jumps.map((jump) => madeUp(FLAG_NAMES[jump])),
    );
    const [binder] = hasResult ? code.open([madeUp("result")], span) : [];
    jumps.forEach((jump, i) => jumpIf(code, { binder: flags[i] }, jump, { binder }, span));
    if (hasResult && hasValue) code.read({ binder }, span);
  }
}
