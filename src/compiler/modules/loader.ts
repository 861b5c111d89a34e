import { stdFiles } from "../../../generated/std.js";
import { type Marks } from "../blocks/context.js";
import { wholeSource } from "../syntax/parse.js";
import type { Definition } from "../terms/program.js";
import { CompileError, errorAt, quote, type Diagnostic } from "../text/diagnostics.js";
import { limits, refusal } from "../text/limits.js";
import type { Span } from "../text/source.js";
import { linkModule } from "./link-module.js";
import type { Module } from "./module.js";
import {
  isLibrary,
  isReference,
  isRelative,
  joinPath,
  type Resolve,
  type ResolvedSource,
  type ResolvedTerms,
} from "./resolve.js";
import type { Expansion } from "./terms.js";

/** Where one of the library's modules lies, as "std/std.ench" for "std". */
function libraryFile(specifier: string): string | undefined {
  if (!isLibrary(specifier)) return undefined;
  return specifier === "std" ? "std/std.ench" : `${specifier}.ench`;
}

/** Finds and links the modules that one compilation needs, each once. */
export class Loader {
  readonly diagnostics: Diagnostic[] = [];
  readonly dependencies: string[] = [];
  /** Whether the module being linked is the user's own, so that its warnings are theirs to mend. */
  warns = true;
  checks = true;
  expansions?: Expansion[];
  marks?: Marks;
  private readonly modules = new Map<string, Module | undefined>();
  /** The files being linked, each imported by the one before. */
  private readonly path: string[];

  constructor(
    root: string,
    private readonly resolve: Resolve | undefined,
  ) {
    this.path = [root];
  }

  /** Gives undefined once the reason has been reported. */
  load(specifier: string, at: Span): Module | undefined {
    const file = libraryFile(specifier);
    if (file) {
      if (Object.hasOwn(stdFiles, file)) return libraryModule(file);
      return this.fail(at, `the standard library has no module ${JSON.stringify(specifier)}`);
    }
    const found = this.find(specifier, at);
    if (!found) return undefined;
    if ("terms" in found) {
      return {
        source: { name: found.filename, text: "" },
        definitions: new Map(),
        types: new Map(),
        rules: [],
        main: found.terms,
        ruleUses: [],
      };
    }

    const { filename } = found;
    if (this.path.includes(filename)) {
      const cycle = [...this.path.slice(this.path.indexOf(filename)), filename];
      return this.fail(at, `these imports form a cycle: ${cycle.join(" -> ")}`);
    }
    if (this.path.length > limits.importDepth) return this.fail(at, refusal("importDepth"));
    if (!this.modules.has(filename) && !isReference(specifier)) this.dependencies.push(filename);
    return this.link(found, this.warns && isRelative(specifier));
  }

  link({ filename, source }: ResolvedSource, warns: boolean): Module | undefined {
    if (!this.modules.has(filename)) {
      const [before, importerWarns] = [this.diagnostics.length, this.warns];
      this.warns = warns;
      this.path.push(filename);
      this.modules.set(filename, linkModule(wholeSource(source, filename), this)?.module);
      this.path.pop();
      this.warns = importerWarns;
      for (const found of warns ? [] : this.diagnostics.splice(before))
        if (found.severity === "error") this.diagnostics.push(found);
    }
    return this.modules.get(filename);
  }

  private find(specifier: string, at: Span): ResolvedSource | ResolvedTerms | undefined {
    try {
      const found = this.resolve?.(specifier, at.source.name);
      if (typeof found === "string") return { filename: joinPath(at.source.name, specifier), source: found };
      if (!found) return this.missing(specifier, at);
      if (typeof found.filename === "string" && ("terms" in found || typeof found.source === "string")) return found;
      return this.fail(at, "`resolve` must return { filename, source } or undefined, and not a promise");
    } catch (error) {
      if (!(error instanceof CompileError))
        return this.fail(at, error instanceof Error ? error.message : String(error));
      for (const diagnostic of error.diagnostics) this.diagnostics.push(diagnostic);
      return undefined;
    }
  }

  private missing(specifier: string, at: Span): undefined {
    if (specifier === "()") return this.fail(at, "`()` stands for the REPL's slot, and there is none here");
    if (isReference(specifier)) {
      const hint = specifier.endsWith("=)")
        ? undefined
        : "parentheses hold a reference; a comment is `(* … *)`, and infix is `$( … )`";
      return this.fail(at, `cannot resolve the reference ${quote(specifier)}`, hint);
    }
    const hint = !this.resolve
      ? "pass a `resolve` option that finds it"
      : /^[^/]*\.ench$/.test(specifier)
        ? `a file beside this one is ${JSON.stringify(`./${specifier}`)}`
        : undefined;
    return this.fail(at, `cannot find the module ${JSON.stringify(specifier)}`, hint);
  }

  private fail(at: Span, message: string, hint?: string): undefined {
    this.diagnostics.push(errorAt(at, message, { hint }));
    return undefined;
  }
}

/** The library is linked when it is first needed, and then shared by every compilation in the process. */
const library = new Loader("", (specifier, importer) => {
  const filename = joinPath(importer, specifier);
  return Object.hasOwn(stdFiles, filename) ? { filename, source: stdFiles[filename] } : undefined;
});

function libraryModule(filename: string): Module {
  library.checks = false;
  const module = library.link({ filename, source: stdFiles[filename] }, false);
  if (!module || library.diagnostics.length > 0) throw new CompileError(library.diagnostics);
  return module;
}

/** The words of "std". */
export function libraryWords(): ReadonlyMap<string, Definition> {
  return libraryModule("std/std.ench").definitions;
}
