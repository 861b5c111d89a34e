// How input is refused.
import { MAX_HELD } from "../../../runtime/limits.js";
import { CompileError, errorAt } from "../../compiler/text/diagnostics.js";
import type { Source } from "../../compiler/text/source.js";
import { UserError } from "../node/user-error.js";

export function refuseAt(source: Source, start: number, end: number, message: string, hint?: string): never {
  throw new CompileError([errorAt({ source, start, end }, message, { hint })]);
}

export function refuseCount({ name }: Source, what: string): never {
  throw new UserError(`cannot read ${name}: it is over the limit of ${MAX_HELD} ${what}`);
}

/** Counts before anything is built, so that the refusal needs no memory. */
export function checkLineCount(source: Source): void {
  const { text } = source;
  let count = Number(!/[\r\n]/.test(text.slice(-1)));
  for (let i = 0; text.length > MAX_HELD && i < text.length; i++) {
    const code = text.charCodeAt(i);
    if ((code === 10 || (code === 13 && text.charCodeAt(i + 1) !== 10)) && ++count > MAX_HELD)
      refuseCount(source, "lines");
  }
}

/** A piece of the user's data, short enough for a message. */
export function shownText(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
