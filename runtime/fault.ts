// How a strict module's run ends when something is outside its domain.

/** Where an atom was written. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The word or the operator, as it was written. */
  readonly written: string;
  /** Absent in the main expression. */
  readonly definition?: string;
}

export function place(file: string, line: number, column: number, written: string, definition?: string): Place {
  return { file, line, column, written, definition };
}

const BRAND = "enchilada.FaultError";

export class FaultError extends Error {
  override name = "FaultError";
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The name of the definition that it is in. */
  readonly definition: string | undefined;

  constructor(
    { file, line, column, definition }: Place,
    /** The message, less the place and the definition. */
    readonly reason: string,
  ) {
    super(`${file}:${line}:${column}: ${reason}${definition ? ` (in \`${definition}\`)` : ""}`);
    [this.file, this.line, this.column, this.definition] = [file, line, column, definition];
    Object.defineProperty(this, Symbol.for(BRAND), {});
  }

  /** True also of one that another copy of the runtime threw. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return Symbol.for(BRAND) in Object(value);
  }
}

/** A fault of the word at a place. The reason goes on from its name. */
export function fault(at: Place, reason: string): FaultError {
  const mark = at.written.includes("`") ? "'" : "`";
  return new FaultError(at, `${mark}${at.written}${mark} ${reason}`);
}

/** What a word throws, for whatever ran it to give a place. A function is given the operands, as they are shown. */
export class Refusal {
  constructor(readonly reason: string | ((...operands: string[]) => string)) {}
}

export function decline(reason: Refusal["reason"]): never {
  throw new Refusal(reason);
}

export function listed(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : (items[0] ?? "nothing");
}

/** The fault for a refusal. */
export function refused({ reason }: Refusal, at: Place, operands: readonly string[]): FaultError {
  return fault(at, typeof reason === "string" ? `${reason}; it was given ${listed(operands)}` : reason(...operands));
}
