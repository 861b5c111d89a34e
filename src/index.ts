export { Expression, LimitError, type Argument, type Callable, type Limits, type Plain } from "../runtime/index.js";
export type { Compiled, CompileOptions, EvaluateOptions, SourceMap } from "./compile.js";
export { CompileError, type Diagnostic } from "./diagnostics.js";
export { format } from "./format/format.js";
export type { Resolve } from "./modules/resolve.js";
export { compile, evaluate, prefetch, type PrefetchOptions } from "./node/library.js";
export { fileResolver } from "./node/resolve.js";
export { parse } from "./syntax/parse.js";
