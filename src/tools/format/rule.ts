import type { Item } from "./outline.js";

export interface Joint {
  readonly space: boolean;
  /** What happens here when the group takes more than one line. "asWritten" also breaks a line that is too long. */
  readonly breaks: "never" | "onlyAsWritten" | "asWritten" | "always";
  /** A line break written here asks for the group to take more than one line. */
  readonly opens?: boolean;
  /** Whether a blank line is kept even so. */
  readonly keepsBlank?: boolean;
}

export const GLUED: Joint = { space: false, breaks: "never" };
export const BESIDE: Joint = { space: true, breaks: "never" };
export const WORDS: Joint = { space: true, breaks: "asWritten" };
export const INSIDE_BRACKET: Joint = { space: false, breaks: "onlyAsWritten", opens: true };

/** The joint before `item`, which follows `previous` and, before that, `earlier`. Comments are left out. */
export type Rule = (item: Item, previous: Item | undefined, earlier: Item | undefined) => Joint;
