import { basename, dirname } from "node:path";
import { generate } from "../../../compiler/compile.js";
import { declarationsOf, RUNTIME } from "../../../compiler/emit/declarations.js";
import { harmless } from "../../../compiler/text/excerpt.js";
import { refuseToReplaceOthers, type Product } from "../../node/products.js";
import { resolvesFrom } from "../../node/runtime.js";
import { asUrl, mapText, namesFrom, withMapAt } from "../../node/source-map.js";
import { writeFiles } from "../../node/write.js";
import { linkSpan, type LinkFlags } from "../linking.js";
import { remark, write } from "../output.js";
import { readSpan, type Batch } from "../sources.js";
import { showStatus } from "../standard-error.js";
import { checkOutputs, type Target, type TargetFlags } from "./targets.js";

export interface CompileFlags extends LinkFlags, TargetFlags {
  readonly standalone?: boolean;
  readonly runtime?: string;
  readonly optimize?: boolean;
  readonly watch?: boolean;
}

export interface Built {
  readonly files: readonly Product[];
  readonly sources: readonly string[];
}

/** Compiles one source, and writes nothing. Gives nothing if it has an error. */
export function build(
  target: Target,
  flags: CompileFlags,
  batch: Batch,
  onLook?: (path: string) => void,
): Promise<Built | undefined> {
  return batch.attempt(async () => {
    const { program, warnings, dependencies } = await linkSpan(await readSpan(target.source), flags, { onLook });
    batch.report(warnings);
    const { standalone, runtime, optimize } = flags;
    const files: Product[] = [];
    if (target.code) {
      const sourceName = namesFrom(dirname(target.map ?? target.source), asUrl);
      const { code, map } = generate(program, { standalone, runtime, optimize, sourceName });
      if (target.map)
        files.push({ kind: "map", path: target.map, text: mapText({ ...map, file: basename(target.code) }) });
      files.push({
        kind: "module",
        isNamed: target.isNamed,
        path: target.code,
        text: target.map ? withMapAt(code, encodeURIComponent(basename(target.map))) : code,
      });
    }
    if (target.types)
      files.push({ kind: "types", path: target.types, text: declarationsOf(program, { standalone, runtime }) });
    return { files, sources: [target.source, ...dependencies] };
  });
}

export function showProgress(targets: readonly Target[], index: number): void {
  if (targets.length > 1) showStatus(`compiling ${index + 1}/${targets.length} ${harmless(targets[index].source)}`);
}

export async function deliver(built: readonly Built[]): Promise<void> {
  const all = built.flatMap(({ files }) => files);
  const files = all.filter(({ path }) => path !== "-");
  checkOutputs(
    files.map(({ path }) => path),
    built.flatMap(({ sources }) => sources),
  );
  refuseToReplaceOthers(files);
  writeFiles(files);
  for (const { path, text } of all) if (path === "-") await write(text);
}

export function warnOfMissingRuntime(
  targets: readonly Target[],
  { standalone, runtime = RUNTIME }: CompileFlags,
): void {
  const stranded = !standalone && targets.find(({ code, map }) => map && !resolvesFrom(runtime, code!));
  if (!stranded) return;
  remark(
    "warning",
    `${stranded.code} imports ${JSON.stringify(runtime)}, which Node will not find from there\n` +
      "  hint: add this package to that folder's project, compile with --standalone, or name a path with --runtime",
  );
}
