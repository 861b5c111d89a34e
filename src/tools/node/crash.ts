import { getHeapStatistics } from "node:v8";
import { LimitError } from "../../../runtime/limits.js";
import { UserError } from "./user-error.js";

/** Why a process of ours ended, given what it wrote to standard error. */
export function explainCrash(dump: string, signal: NodeJS.Signals | null): Error {
  if (/out of memory|allocation failed|invalid size error|bad_alloc/i.test(dump)) {
    const megabytes = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20);
    const advice = "NODE_OPTIONS=--max-old-space-size=MB sets it";
    return new LimitError(`ran out of memory: the heap's limit is ${megabytes} MB, and ${advice}`);
  }
  if (signal === "SIGKILL") return new LimitError("the system stopped the program, most likely for want of memory");
  return new UserError(`enchilada itself failed: ${/^\w*Error\b.*/m.exec(dump)?.[0] ?? signal ?? dump.trim()}`);
}
