import type { LoaderContext } from "webpack";
import { renderDiagnostic, type Diagnostic } from "../../compiler/text/diagnostics.js";
import { bundledModule } from "./bundled-module.js";
import type { Ledger } from "./ledger.js";
import type { PluginOptions } from "./options.js";

export interface LoaderOptions {
  readonly options: PluginOptions;
  readonly ledger: Ledger;
}

/** Has webpack pass bytes, so that an asset stays as it is. */
export const raw = true;

/** webpack has no field for a place, and prints the stack. */
function errorOf(diagnostic: Diagnostic): Error {
  return Object.assign(new Error(renderDiagnostic(diagnostic)), { stack: "" });
}

export default function load(this: LoaderContext<LoaderOptions>, bytes: Buffer): Buffer | undefined {
  // `new URL(…)`, an import attribute or one of the user's rules has asked for the file itself.
  if (this._module?.type.startsWith("asset")) return bytes;
  const done = this.async();
  const { options, ledger } = this.getOptions();
  const stamps = ledger.open(this.resourcePath);
  // webpack keeps a loader's names as they are, and shortens absolute ones itself.
  bundledModule(this.resourcePath, { ...options, sourceName: String, onLook: stamps.note }).then(
    ({ output, errors, warnings }) => {
      for (const path of stamps.found) this.addDependency(path);
      for (const path of stamps.missing) this.addMissingDependency(path);
      for (const warning of warnings) this.emitWarning(errorOf(warning));
      for (const error of errors) this.emitError(errorOf(error));
      done(null, output?.code ?? "export default undefined;\n", output?.map as never);
    },
    done,
  );
  return undefined;
}
