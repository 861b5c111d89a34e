// What code that the command compiles and runs imports, so that both share one copy of the runtime's classes.

import { link as linkRuntime } from "../../../runtime/index.js";

export * from "../../../runtime/index.js";

/** Further helpers, which code that is compiled for a profile calls. */
export let at: (site: number) => void;
export let made: (list: never) => void;

export function setProbes(probes: { at: typeof at; made: typeof made }): void {
  ({ at, made } = probes);
}

export function link(version: number): object {
  return { ...linkRuntime(version), at, made };
}
