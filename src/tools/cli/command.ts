import type { Options } from "yargs";
import { isAddress, LOCATIONS, redisAddress, withoutPassword } from "../store/address.js";

/** What was typed after the command's name. Nothing in it has been taken for a number. */
export interface Invocation<Flags = object> {
  readonly operands: readonly string[];
  /** By their names in camel case. */
  readonly flags: Flags;
}

/** An exit status, once any error has been reported. Nothing at all is success. */
export type Status = number | void;

export interface Command {
  readonly name: string;
  /** How the help shows the operands. */
  readonly operands?: string;
  readonly summary: string;
  /** How few and how many operands there may be. */
  readonly count: readonly [fewest: number, most: number];
  readonly options?: Readonly<Record<string, Options>>;
  /** Whether it always runs in a second process, so that running out of memory ends in a message. */
  readonly supervised?: boolean;
  readonly load: () => Promise<{ run(invocation: Invocation<never>): Promise<Status> }>;
}

/** The command line itself is wrong, so the exit status is 2. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** Reads an option's value as a whole number. */
export function wholeNumber(option: string, most = Number.MAX_SAFE_INTEGER, least = 0): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new UsageError(`${option} takes a whole number from ${least} to ${most}, not ${JSON.stringify(text)}`);
  };
}

export function storeLocation(text: string): string {
  if (isAddress(text) ? /^dht:\/\/[\w.-]+:\d+\/?$/i.test(text) || redisAddress(text) : text !== "") return text;
  throw new UsageError(`--store takes ${LOCATIONS}, not ${JSON.stringify(withoutPassword(text))}`);
}

export function seconds(option: string): (text: string) => number {
  return (text) => {
    if (/^(\d+\.?\d*|\.\d+)$/.test(text) && Number(text) > 0) return Number(text);
    throw new UsageError(`${option} takes a number of seconds above 0, such as 5 or 0.5, not ${JSON.stringify(text)}`);
  };
}

export function encodingName(name: string): string {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw new UsageError(
      `--encoding takes a name such as windows-1252, iso-8859-2 or shift_jis, not ${JSON.stringify(name)}`,
    );
  }
}
