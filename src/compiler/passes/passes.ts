// The passes, in order. Each takes a module and gives a new one that means the same.
import type { Module } from "../ir/ir.js";
import { followCalls } from "./calls.js";
import { countWithoutChopping } from "./counts.js";
import { removeDeadCode } from "./dead-code.js";
import { delayUpdates } from "./late-updates.js";
import { trackOwnership } from "./ownership.js";
import { useRanges } from "./ranges.js";
import { sinkAllocations } from "./sink.js";
import { threadContinues } from "./threading.js";

const PASSES: Readonly<Record<string, (module: Module) => Module>> = {
  counts: countWithoutChopping,
  threading: threadContinues,
  ranges: useRanges,
  "dead code": removeDeadCode,
  calls: followCalls,
  sinking: sinkAllocations,
  "late updates": delayUpdates,
  ownership: trackOwnership,
};

export type Observer = (module: Module, after: string) => void;

export function runPasses(module: Module, observe?: Observer): Module {
  observe?.(module, "lowering");
  for (const [name, pass] of Object.entries(PASSES)) {
    module = pass(module);
    observe?.(module, name);
  }
  return module;
}
