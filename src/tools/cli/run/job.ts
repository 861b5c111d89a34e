import type { SourceMap } from "../../../compiler/compile.js";
import type { Packed } from "../../../compiler/terms/interpret.js";
import type { Signature } from "../../../compiler/terms/types.js";
import type { InputOptions } from "../../data/input.js";
import type { Place } from "../profile/places.js";

export type Style = "printed" | "json" | "text" | "csv";

/** All that is left to do once a program is compiled, as data that another process can be given. */
export interface Job {
  readonly code: string;
  readonly map: SourceMap;
  readonly args: Packed;
  /** By their names, the texts of the arguments. */
  readonly argumentTexts: Readonly<Record<string, string>>;
  /** Unless it is strict: the program with a place for each operator and word, to explain a result that is stuck. */
  readonly placed?: Packed;
  readonly isStrict?: boolean;
  readonly signature?: Signature;
  readonly input?: InputOptions;
  readonly style: Style;
  readonly trace?: boolean;
  readonly maxSteps?: number;
  readonly timeout?: number;
  readonly threads?: number;
  /** The sites of code that was compiled for a profile. */
  readonly places?: readonly Place[];
}
