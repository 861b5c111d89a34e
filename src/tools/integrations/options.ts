import type { CompileOptions } from "../../compiler/compile.js";

export interface PluginOptions extends Pick<CompileOptions, "optimize" | "runtime" | "resolve"> {
  /** Writes `f.d.ench.ts` beside each `f.ench` that is not in a package. */
  readonly types?: boolean;
  /** Where references are kept, as `--store` takes it. */
  readonly store?: string;
}
