export {
  Expression,
  LimitError,
  type Argument,
  type Callable,
  type Limits,
  type Plain,
} from "../../../runtime/index.js";
export type { Compiled, CompileOptions, EvaluateOptions, SourceMap } from "../../compiler/compile.js";
export { CompileError, type Diagnostic } from "../../compiler/text/diagnostics.js";
export { format } from "../format/format.js";
export type { Resolve } from "../../compiler/modules/resolve.js";
export { compile, evaluate, prefetch, type PrefetchOptions } from "./library.js";
export { fileResolver } from "../node/resolve.js";
export { parse } from "../../compiler/syntax/parse.js";
