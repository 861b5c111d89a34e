/** The sequences known to be on top of the stack, each with the symbol that stands for it, if one does. */
interface Slot {
  readonly symbol: string | undefined;
  readonly below: Slot | undefined;
}

/** What is known of the stack at one point in some code. */
export interface Operands {
  readonly top: Slot | undefined;
  /** How many arguments have been taken, or nothing if what lies under the slots is unknown. */
  readonly taken: number | undefined;
}

/** What must hold for a residual program to mean what its source does. */
export interface Assumptions {
  /** At least this many arguments are there, and are sequences. */
  arguments: number;
  /** These symbols stand for sequences. */
  readonly symbols: Set<string>;
}

export const ARGUMENTS: Operands = { top: undefined, taken: 0 };
export const UNKNOWN: Operands = { top: undefined, taken: undefined };

export function pushed({ top, taken }: Operands, symbol?: string): Operands {
  return { top: { symbol, below: top }, taken };
}

/** The stack less some operands, or nothing if they may not be there. Adds to what is assumed. */
export function popped({ top, taken }: Operands, count: number, assumed: Assumptions): Operands | undefined {
  const symbols: string[] = [];
  for (; count > 0 && top; count--, top = top.below) if (top.symbol !== undefined) symbols.push(top.symbol);
  if (taken === undefined && count > 0) return undefined;
  for (const symbol of symbols) assumed.symbols.add(symbol);
  if (taken !== undefined) assumed.arguments = Math.max(assumed.arguments, (taken += count));
  return { top, taken };
}
