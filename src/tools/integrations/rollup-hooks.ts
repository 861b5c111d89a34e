// The hooks that Rollup, Rolldown and Vite have in common.
import type { SourceMap } from "../../compiler/compile.js";
import { renderDiagnostic, type Diagnostic } from "../../compiler/text/diagnostics.js";
import { Alarm } from "./alarm.js";
import { bundledModule, pathOf, type BundledModule } from "./bundled-module.js";
import { Ledger } from "./ledger.js";
import type { PluginOptions } from "./options.js";

interface Log {
  message: string;
  id: string;
  loc: { file: string; line: number; column: number };
  frame: string;
}

export interface Context {
  readonly meta: { readonly watchMode: boolean };
  addWatchFile(path: string): void;
  warn(log: Log): void;
  error(log: Log): never;
}

export interface Loaded {
  code: string;
  map: SourceMap;
}

export interface Hooks {
  name: string;
  load(this: Context, id: string): Promise<Loaded | undefined>;
  closeWatcher(): void;
}

/** Rollup counts columns from 0. Vite prints them as they are, for people and editors, who count from 1. */
export type FirstColumn = 0 | 1;

export function deliver(context: Context, { output, errors, warnings }: BundledModule, first: FirstColumn): Loaded {
  function logOf(diagnostic: Diagnostic): Log {
    const { message, file, line, column } = diagnostic;
    const frame = renderDiagnostic(diagnostic).replace(/^.*\n?/, "");
    return { message, id: file, loc: { file, line, column: column - 1 + first }, frame };
  }
  for (const warning of warnings) context.warn(logOf(warning));
  return output ?? context.error(logOf(errors[0]));
}

export function buildHooks(options: PluginOptions, first: FirstColumn): Hooks {
  const ledger = new Ledger();
  let alarm: Alarm | undefined;
  return {
    name: "enchilada",
    async load(id) {
      const path = pathOf(id);
      if (!path) return undefined;
      const stamps = ledger.open(path);
      const module = await bundledModule(path, { ...options, onLook: stamps.note });
      for (const file of stamps.found) this.addWatchFile(file);
      if (this.meta.watchMode) this.addWatchFile((alarm ??= new Alarm(() => ledger.newlyStale().length > 0)).path);
      return deliver(this, module, first);
    },
    closeWatcher() {
      alarm?.close();
      alarm = undefined;
    },
  };
}
