/** What something needs of the values that it takes, or what is known of one. */
export type Kinds = "sequences" | "operands";

/** The values known to be on top of the stack, each with the symbol that stands for it, if one does. */
interface Slot {
  readonly kind: Kinds;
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
  /** At least this many arguments are there, and are of the kind. */
  arguments: number;
  readonly kind: Kinds;
  /** These symbols stand for sequences. */
  readonly symbols: Set<string>;
}

export const ARGUMENTS: Operands = { top: undefined, taken: 0 };
export const UNKNOWN: Operands = { top: undefined, taken: undefined };

export function pushed({ top, taken }: Operands, kind: Kinds, symbol?: string): Operands {
  return { top: { kind, symbol, below: top }, taken };
}

/** The stack less some values, or nothing if they may not be there, or not be what is needed. Adds to what is assumed. */
export function popped(
  { top, taken }: Operands,
  count: number,
  needed: Kinds,
  assumed: Assumptions,
): Operands | undefined {
  const symbols: string[] = [];
  const serves = (kind: Kinds): boolean => kind === "sequences" || needed === "operands";
  for (; count > 0 && top; count--, top = top.below) {
    if (!serves(top.kind)) return undefined;
    if (top.symbol !== undefined) symbols.push(top.symbol);
  }
  if (count > 0 && (taken === undefined || !serves(assumed.kind))) return undefined;
  for (const symbol of symbols) assumed.symbols.add(symbol);
  if (taken !== undefined) assumed.arguments = Math.max(assumed.arguments, (taken += count));
  return { top, taken };
}
