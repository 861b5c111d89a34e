import type { Definitions } from "../../../../runtime/scope.js";
import type { SourceMap } from "../../../compiler/compile.js";
import type { Place } from "../profile/places.js";

export type Style = "printed" | "json" | "text";

/** All that is left to do once a program is compiled, as data that another process can be given. */
export interface Job {
  readonly code: string;
  readonly map: SourceMap;
  /** The arguments, as the terms that a `Scope` reads. */
  readonly terms: string;
  readonly definitions: Definitions;
  readonly input?: string;
  readonly style: Style;
  readonly trace?: boolean;
  readonly maxSteps?: number;
  readonly timeout?: number;
  /** The sites of code that was compiled for a profile. */
  readonly places?: readonly Place[];
}
