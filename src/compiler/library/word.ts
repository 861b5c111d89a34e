// All that is known of one word of the strict library.

import type { Implementation, Operand } from "../../../runtime/values.js";

export interface LibraryWord {
  readonly name: string;
  /** The names of what it takes and gives, as in `list index -- element`. `…` is whatever its code does. */
  readonly effect: string;
  /**
   * What each of those may be. Besides a signature's types: a lone letter is any one type, `items<a>` is a list or a
   * text, `sized` is those or a map, `=0` is as the first operand is, `[a -- b]` is a quotation, and `code` is any.
   */
  readonly kinds: string;
  readonly help: string;
  /** `source ==> result`, where a result of `!` is a fault. */
  readonly example: string;
  /** The runtime exports it under the word's name with `$` before it. */
  readonly implementation?: Implementation;
  /** Set instead for a word that stands for a value, even inside a sequence. */
  readonly value?: Operand;
  readonly section: string;
  readonly operands: number;
  /** Nothing if that depends on the code that it runs, which then sees the stack. */
  readonly results: number | undefined;
}

type Row = readonly [
  name: string,
  effect: string,
  kinds: string,
  does: Implementation | Operand,
  help: string,
  example: string,
];

export function section(title: string, rows: readonly Row[]): LibraryWord[] {
  return rows.map(([name, effect, kinds, does, help, example]) => {
    const [operands, results] = effect.split("--").map((side) => side.split(" ").filter(Boolean));
    const meaning = typeof does === "function" ? { implementation: does } : { value: does };
    const counts = { operands: operands.length, results: results.includes("…") ? undefined : results.length };
    return { name, effect, kinds, help, example, section: title, ...meaning, ...counts };
  });
}
