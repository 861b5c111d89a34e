// The stack as the checker follows it.

import { placeText } from "../terms/places.js";
import type { Term } from "../terms/program.js";
import { quote } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import { ANY, union, type Known } from "./kinds.js";

/** How deep under its start some code is followed. */
const MOST_INPUTS = 32;

export class Stack {
  values: Known[] = [];
  /** How many values have been taken from under the start. */
  inputs = 0;
  /** The height is no longer known, and so nothing is known of what lies under `values`. */
  isLost = false;
  /** Control does not get here. */
  hasEnded = false;
  /** How many elements have been taken for one value each. One may be a run of values, and the stack then higher. */
  guesses = 0;

  /** With `isClosed`, nothing lies under the start. */
  constructor(readonly isClosed: boolean) {}

  copy(): Stack {
    return Object.assign(new Stack(this.isClosed), this, { values: [...this.values] });
  }

  /** Against the start. */
  get height(): number {
    return this.values.length - this.inputs;
  }

  lacks(count: number): boolean {
    return this.isClosed && !this.isLost && this.guesses === 0 && this.values.length < count;
  }

  /** Brings values from under the start into view, until there are so many. */
  reach(count: number): void {
    if (!this.isLost && this.inputs + count - this.values.length > MOST_INPUTS) this.isLost = true;
    while (this.values.length < count) this.values.unshift(this.isLost ? ANY : { ...ANY, input: this.inputs++ });
  }

  take(count: number): Known[] {
    this.reach(count);
    return this.values.splice(this.values.length - count);
  }

  lose(): void {
    [this.values, this.isLost] = [[], true];
  }

  /** Becomes what either of two may be. */
  join(a: Stack, b: Stack): void {
    if (a.hasEnded || b.hasEnded) return void Object.assign(this, a.hasEnded ? b : a);
    if (a.isLost || b.isLost || a.height !== b.height) return this.lose();
    const length = Math.max(a.values.length, b.values.length);
    for (const each of [a, b]) each.reach(length);
    const joined = (value: Known, other: Known): Known =>
      value.input !== undefined && value.input === other.input ? value : union(value, other);
    Object.assign(this, a, {
      guesses: Math.max(a.guesses, b.guesses),
      values: a.values.map((value, i) => joined(value, b.values[i])),
    });
  }
}

/** What a definition does. */
export interface Summary {
  /** The kinds that each input must be whatever happens, the deepest first. */
  readonly needs: readonly number[];
  /** Nothing if it never returns. */
  readonly outputs: readonly Known[] | undefined;
  readonly mayLeaveMore?: boolean;
  /** Whether the counts are proved, with no trust in a comment or a type. */
  readonly isExact: boolean;
}

/** What words and operators need of the checker. */
export interface Follower {
  stack: Stack;
  readonly isStrict: boolean;
  /** What is sure to fault: an error in a strict module, and otherwise a warning. */
  fault(span: Span, message: string, hint?: string): void;
  warn(span: Span, message: string, hint?: string): void;
  /** Nothing, once that has been reported, if there are not so many. */
  take(count: number, term: Term): Known[] | undefined;
  /** Gives whether the value may be of the kinds. */
  require(value: Known, kinds: number, term: Term, role?: string): boolean;
  /** Runs a quotation on the stack. */
  run(code: Known): void;
  /** Follows, on a stack of its own, code that may not be run. */
  perhaps(stack: Stack, follow: () => void): Stack;
}

export const textOf = ({ span }: Term): string => quote(placeText(span));
export const counted = (count: number): string => `${count} value${count === 1 ? "" : "s"}`;
