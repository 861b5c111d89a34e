// A typed export tries its native code first. A program is pure, so if that throws anything at all, general code starts
// again from the same arguments, and gives the result or the fault.
import { bail } from "../bail.js";
import { isWatched, oversee, spend } from "../budget.js";
import { LimitError } from "../limits.js";
import type { Text } from "../values.js";

/** While no argument that is indexed or measured has a surrogate, a text's code points are its UTF-16 units. */
export const texts = { hasPairs: false };

/** How much work may go into elements of lazy lists, which may never be wanted. */
const MOST_GUESSED = 2 ** 27;
/** Copying so few elements costs no more than general code's way. */
const SHORT_COPY = 256;
const FREE_COPIES = 512;
const FREE_COPYING = 2 ** 23;
const COPYING_FOR_WORK = 64;

/** What is remembered from one operation to the next, until the call ends. */
interface Memo {
  /** The last few long texts that were indexed or measured. */
  measured?: Text[];
  /** The keys of the last large table that was walked, in order. */
  sortedKeys?: unknown[];
}

interface Account extends Memo {
  /** How many lazy lists are being computed ahead. */
  guesses: number;
  guessed: number;
  copies: number;
  /** What has been copied, less what other work has paid for. */
  debt: number;
}

let account: Account | undefined;

function audit(work: number): void {
  const own = account!;
  own.debt = Math.max(0, own.debt - work * COPYING_FOR_WORK);
  if (own.guesses > 0 && (own.guessed += work) > MOST_GUESSED) bail();
}

const opened = (): Account => (account ??= { guesses: 0, guessed: 0, copies: 0, debt: 0 });

/** For a lazy list whose elements are sure to be quick. */
export function guessing(size: number): void {
  if (size > SHORT_COPY && (opened().guessed += size) > MOST_GUESSED) bail();
}

export const isGuessing = (): boolean => account !== undefined && account.guesses > 0;

export function beginGuess(): void {
  opened().guesses++;
  oversee(audit);
}

export function endGuess(): void {
  if (--account!.guesses === 0 && account!.copies <= FREE_COPIES) oversee();
}

/** For linear work that general code does in logarithmic time. It takes over from a program that does little else. */
export function copying(size: number): void {
  if (size <= SHORT_COPY) return;
  const own = opened();
  spend(size >> 8);
  if (++own.copies <= FREE_COPIES) return;
  oversee(audit);
  if ((own.debt += size) > FREE_COPYING) bail();
}

export const memoOfCall: () => Memo = opened;

function restore(hadPairs: boolean, outer: Account | undefined): void {
  texts.hasPairs = hadPairs;
  if (account !== outer) oversee((account = outer) && audit);
}

/** For an export with no loops, lists or maps, which needs no account and no budget. */
export function orElse<Args extends unknown[], Result>(
  native: (...args: Args) => Result,
  general: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    try {
      return native(...args);
    } catch {
      return general(...args);
    }
  };
}

export function natively<Args extends unknown[], Result>(
  native: (...args: Args) => Result,
  general: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    if (!isWatched()) {
      // An argument's getter may call another export.
      const hadPairs = texts.hasPairs;
      const outer = account;
      try {
        const result = native(...args);
        if (texts.hasPairs || account) restore(hadPairs, outer);
        return result;
      } catch (thrown) {
        restore(hadPairs, outer);
        if ((thrown as LimitError)?.isFinal) throw thrown;
      }
    }
    return general(...args);
  };
}
