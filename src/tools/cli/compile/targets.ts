// Where each source's output goes.
import { dirname, format, join, parse, relative, resolve, sep } from "node:path";
import { isFolder, SOURCE_EXTENSION, typesPathOf } from "../../node/find.js";
import { realPath } from "../../node/paths.js";
import { UserError } from "../../node/user-error.js";
import { isDevice } from "../../node/write.js";
import { UsageError } from "../command.js";

export interface TargetFlags {
  readonly output?: string;
  readonly outDir?: string;
  readonly types?: boolean;
}

export interface Target {
  readonly source: string;
  /** `-` is standard output. */
  readonly code?: string;
  readonly map?: string;
  readonly types?: string;
  /** Whether the user gave the module's path, and so may have any file there replaced. */
  readonly isNamed?: boolean;
}

/** The deepest folder that holds all that was named. */
function commonFolder(operands: readonly string[]): string {
  const [first, ...rest] = operands.map((path) => resolve(isFolder(path) ? path : dirname(path)));
  const holds = (folder: string, path: string): boolean => relative(folder, path).split(sep)[0] !== "..";
  let folder = first;
  while (!rest.every((path) => holds(folder, path))) folder = dirname(folder);
  return folder;
}

function moduleTarget(source: string, code: string): Target {
  if (code === "-" || isDevice(code)) return { source, code };
  const types = /\.m?js$/.test(code) ? code.replace(/\.(m?)js$/, ".d.$1ts") : typesPathOf(code);
  return { source, code, map: `${code}.map`, types };
}

export function targetsOf(sources: readonly string[], operands: readonly string[], flags: TargetFlags): Target[] {
  const { output, outDir, types } = flags;
  if (output === "" || outDir === "") throw new UsageError("the output's path is empty");
  if (output !== undefined) {
    if (/\.cjs$/i.test(output)) throw new UsageError("the output is an ES module, so name it .mjs rather than .cjs");
    if (sources.length > 1) throw new UsageError("-o takes one source; use --out-dir for several");
    return sources.map((source) => ({ ...moduleTarget(source, output), isNamed: true }));
  }
  const base = commonFolder(operands);
  return sources.map((source) => {
    if (source === "-") return moduleTarget(source, "-");
    if (types) return { source, types: typesPathOf(source) };
    const { dir, name } = parse(outDir === undefined ? source : join(outDir, relative(base, source)));
    return moduleTarget(source, format({ dir, name, ext: ".mjs" }));
  });
}

/** Refuses outputs that would replace a source, or one another. */
export function checkOutputs(outputs: readonly string[], sources: readonly string[]): void {
  const [read, written] = [new Set(sources.map(realPath)), new Set<string>()];
  for (const output of outputs) {
    const path = realPath(output);
    if (read.has(path) || SOURCE_EXTENSION.test(path)) throw new UserError(`will not write over the source ${output}`);
    if (written.has(path)) throw new UserError(`two sources would both be compiled to ${output}`);
    written.add(path);
  }
}
