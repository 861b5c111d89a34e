// Converts a nested value from the leaves up, without recursion, and names the place where that fails.
import { spend } from "./budget.js";
import { stepTo } from "./typed/shape.js";

/** A value with others inside it. `items` are converted in place, and then handed to `close`. */
export class Branch {
  done = 0;

  constructor(
    readonly items: unknown[],
    readonly close: (items: never[]) => unknown,
    /** What leads to each item: a property's name, or the method of a Map. The default is its index. */
    readonly names?: readonly string[] | string,
  ) {}
}

/** Thrown by a conversion for a value that it has no form for. The place is put before its message. */
export class Unconvertible extends Error {}

function stepText({ names, done }: Branch): string {
  const step = typeof names === "object" ? names[done] : done;
  if (step === undefined) return "";
  return (typeof names === "string" ? `.${names}()` : "") + stepTo(step);
}

/** `convert` gives a value's new form, or a branch. Small positive integers stay as they are. */
export function convertDeeply<Result>(root: unknown, label: string, convert: (value: never) => unknown): Result {
  const open: Branch[] = [];
  let branch: Branch | undefined = new Branch([root], (items) => items, []);
  try {
    for (;;) {
      const inner = convertItems(branch, convert);
      if (inner) {
        open.push(branch);
        branch = inner;
        continue;
      }
      const { items, close }: Branch = branch;
      spend(items.length);
      branch = open.pop();
      if (!branch) return items[0] as Result;
      branch.items[branch.done] = close(items as never[]);
      branch.done++;
    }
  } catch (error) {
    if (!(error instanceof Unconvertible)) throw error;
    throw new TypeError(`${label}${[...open, branch!].map(stepText).join("")}: ${error.message}`, { cause: error });
  }
}

/** Stops at the first item that is a branch. */
function convertItems(branch: Branch, convert: (value: never) => unknown): Branch | undefined {
  const { items } = branch;
  for (let i = branch.done; i < items.length; i++) {
    const item = items[i];
    if (typeof item === "number" && item > 0 && (item | 0) === item) continue;
    branch.done = i;
    const converted = item instanceof Branch ? item : convert(item as never);
    if (converted instanceof Branch) return converted;
    items[i] = converted;
  }
  return undefined;
}

/** The keys and then the values of a Map, as one branch. */
export function entriesBranch(keys: unknown[], values: unknown[], close: Branch["close"]): Branch {
  const side = (items: unknown[], method: string): Branch => new Branch(items, (converted) => converted, method);
  return new Branch([side(keys, "keys"), side(values, "values")], close, []);
}
