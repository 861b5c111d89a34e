// A program's steps, reachable in any order.
import { join, type Expr } from "../../../runtime/values.js";
import type { Folded } from "./folded.js";
import { Mover, type Moment } from "./moves.js";
import { show, type Row } from "./show.js";

export interface Step extends Row {
  readonly index: number;
}

/** Only every so many steps is kept, and those that were slow. Going back replays from the last of them. */
const STRIDE = 64;
const SLOW_MILLISECONDS = 5;
const STEPS_SHOWN = 6;
/** A program may never end, so a leap ends wherever it has got to by then. */
const LEAP_MILLISECONDS = 1000;

export class Trace {
  readonly #kept: [index: number, moment: Moment][];
  readonly #mover: Mover;
  #entered: readonly number[] = [];

  constructor(
    private readonly program: Folded,
    args: Expr,
  ) {
    [this.#kept, this.#mover] = [[[0, { expr: join(args, program.main) }]], new Mover(program)];
  }

  /** The step with this index, or the furthest that was reached, after a few before it. Calls are entered at some steps. */
  upTo(wanted: number, entered: readonly number[] = []): Step[] {
    const kept = this.#kept;
    const changed = [...entered, ...this.#entered].filter(
      (index) => entered.includes(index) !== this.#entered.includes(index),
    );
    kept.length = 1 + kept.findLastIndex(([index]) => index <= Math.min(...changed));
    this.#entered = entered;

    const [known, deadline] = [kept.at(-1)![0], Date.now() + LEAP_MILLISECONDS];
    const start = kept.findLast(([index]) => index <= Math.min(wanted, known) - STEPS_SHOWN) ?? kept[0];
    const recent = [start];
    for (let [index, moment] = start, place = kept.indexOf(start) + 1; index < wanted; index++) {
      if (wanted === Infinity && index > known && Date.now() > deadline) break;
      const began = Date.now();
      const next =
        kept[place]?.[0] === index + 1 ? kept[place++][1] : this.#mover.next(moment, entered.includes(index));
      if (!next) break;
      moment = next;
      if (index >= known && ((index + 1) % STRIDE === 0 || Date.now() - began > SLOW_MILLISECONDS))
        place = kept.push([index + 1, moment]);
      if (recent.push([index + 1, moment]) > STEPS_SHOWN) recent.shift();
    }
    return recent.map(([index, moment]) => ({ index, ...show(this.program, moment) }));
  }
}
