// Renames a variable, a parameter, an import's prefix, a definition or a type. The new texts are resolved again, and
// the change is refused if any name in them would mean something else.
import { basename } from "node:path";
import { examplesIn } from "../../compiler/modules/examples.js";
import { link } from "../../compiler/modules/link.js";
import type { Resolve } from "../../compiler/modules/resolve.js";
import { survey } from "../../compiler/modules/survey.js";
import { isName } from "../../compiler/syntax/lexer.js";
import { occurrencesIn, type Occurrence } from "../../compiler/syntax/occurrences.js";
import { parseSpan, wholeSource } from "../../compiler/syntax/parse.js";
import type { Range } from "../../compiler/syntax/tree.js";
import type { Diagnostic } from "../../compiler/text/diagnostics.js";
import { CompileError, quote } from "../../compiler/text/diagnostics.js";
import { positionAt, type Source, type Span } from "../../compiler/text/source.js";
import { declarationOf, targetOf } from "./target.js";
import { Workspace } from "./workspace.js";

export class Refusal extends Error {}

export interface Edit extends Range {
  readonly text: string;
}

interface Reading {
  readonly whole: Span;
  readonly occurrences: readonly Occurrence[];
  /** For each occurrence, a key that all those of the same thing share. */
  readonly meanings: readonly string[];
}

const placeOf = ({ source }: Span, { start }: Range): string =>
  `${basename(source.name)}:${positionAt(source, start).line}`;

function read(whole: Span, resolve: Resolve): Reading {
  const { tree, errors } = parseSpan(whole);
  if (errors.length > 0) throw new Refusal(`mend the syntax error at ${placeOf(whole, errors[0].span)} first`);
  const examples = examplesIn(tree, whole.source).map(({ source }) => parseSpan(source).tree.main);
  const occurrences = occurrencesIn(tree, whole.source.text, examples);
  const { names } = survey(whole, resolve);
  const indices = new Map(occurrences.map(({ start }, i) => [start, i]));
  const meanings = occurrences.map((occurrence) => {
    const target = targetOf(occurrence, names);
    if (target?.kind === "local") return `local ${whole.source.name} ${indices.get(target.local.start)}`;
    if (target?.kind === "import") return `prefix ${whole.source.name} ${names.imports.indexOf(target.imported)}`;
    const file = declarationOf(target, whole)?.source.name ?? "";
    return `${target?.kind} ${file} ${occurrence.name}`;
  });
  return { whole, occurrences, meanings };
}

function errorsIn(whole: Span, resolve: Resolve): readonly Diagnostic[] {
  try {
    return (link(whole, { resolve }), []);
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics.filter(({ severity }) => severity === "error");
    throw error;
  }
}

function edited({ source }: Span, edits: readonly Edit[]): Span {
  const text = edits.reduceRight(
    (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
    source.text,
  );
  return wholeSource(text, source.name);
}

export class Renaming {
  readonly occurrence: Occurrence;
  readonly #meaning: string;
  /** Whether other files may name it. */
  readonly #isShared: boolean;
  readonly #home: Source;

  /** Throws a Refusal, as `to` does. */
  constructor(
    private readonly whole: Span,
    offset: number,
    private readonly workspace: Workspace,
  ) {
    const { occurrences, meanings } = read(whole, workspace.resolve);
    const index = occurrences.findIndex(({ start, end }) => start <= offset && offset <= end);
    if (index < 0) throw new Refusal("there is no name here to rename");
    [this.occurrence, this.#meaning] = [occurrences[index], meanings[index]];
    const name = quote(this.occurrence.name);
    const target = targetOf(this.occurrence, survey(whole, workspace.resolve).names);
    if (target?.kind === "field") throw new Refusal(`${name} is a field, whose name is part of the data`);
    if (!target) throw new Refusal(`${name} is not declared in any source`);
    this.#isShared = target.kind === "definition" || target.kind === "type";
    this.#home = this.#isShared ? declarationOf(target, whole)!.source : whole.source;
    if (this.#isShared && !workspace.canEdit(this.#home))
      throw new Refusal(`${name} is declared in a library, a package or a store`);
  }

  to(name: string, folders: readonly string[]): Map<Span, Edit[]> {
    const { whole, workspace } = this;
    const [old, fresh] = [this.occurrence.name, name.normalize("NFC")];
    if (!isName(name))
      throw new Refusal(`${quote(name)} is not a name: one is a letter, then letters, digits or \`_\``);
    const mentions = ({ source }: Span): boolean =>
      [old, fresh].some((each) => source.text.normalize("NFC").includes(each));
    const files = this.#isShared ? workspace.sources(folders, this.#home).filter(mentions) : [whole];
    const before = files.filter((file) => this.#mayName(file)).map((file) => read(file, workspace.resolve));
    const edits = new Map(before.map((reading) => [reading.whole, this.#editsIn(reading, name)]));
    const after = [...edits].map(([file, own]) => edited(file, own));
    const resolve = workspace.resolverWith(after);
    const renamed = this.#isShared ? this.#meaning.slice(0, -old.length) + fresh : this.#meaning;

    before.forEach(({ whole: file, occurrences, meanings }, i) => {
      const [had, errors] = [errorsIn(file, workspace.resolve), errorsIn(after[i], resolve)];
      if (errors.length > had.length) {
        const news = errors.find(({ message }) => had.every((error) => error.message !== message)) ?? errors[0];
        throw new Refusal(`with that name, ${placeOf(news.span, news.span)} would have an error: ${news.message}`);
      }
      const now = read(after[i], resolve).meanings;
      const changed = meanings.findIndex((meaning, j) =>
        meaning === this.#meaning ? now[j] !== renamed : now[j] !== meaning || meaning === renamed,
      );
      if (changed >= 0 && old !== fresh)
        throw new Refusal(
          `with that name, the ${quote(occurrences[changed].name)} at ${placeOf(file, occurrences[changed])} would mean something else`,
        );
    });
    return edits;
  }

  /** A file that imports nothing of the kind is left alone, whatever state it is in. */
  #mayName(file: Span): boolean {
    if (!this.#isShared) return true;
    const imported = survey(file, this.workspace.resolve).names.imports.flatMap(({ module }) => module?.source ?? []);
    return [file.source, ...imported].some(({ name }) => name === this.#home.name);
  }

  #editsIn({ whole, occurrences, meanings }: Reading, name: string): Edit[] {
    return occurrences.flatMap(({ start, end, isShorthand }, i) => {
      const text = isShorthand ? `${whole.source.text.slice(start, end)}: ${name}` : name;
      return meanings[i] === this.#meaning ? { start, end, text } : [];
    });
  }
}
