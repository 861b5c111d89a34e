export {
  Expression,
  FaultError,
  LimitError,
  limit,
  type Argument,
  type Callable,
  type Limits,
  type Plain,
  type StrictCallable,
  type StrictPlain,
} from "../../../runtime/index.js";
export type { CompileOptions, Compiled, EvaluateOptions, SourceMap } from "../../compiler/compile.js";
export type { Resolve } from "../../compiler/modules/resolve.js";
export { parse } from "../../compiler/syntax/parse.js";
export { CompileError, type Diagnostic } from "../../compiler/text/diagnostics.js";
export { format } from "../format/format.js";
export { fileResolver } from "../node/resolve.js";
export { compile, evaluate, prefetch, type PrefetchOptions } from "./library.js";
