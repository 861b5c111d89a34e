// What each entry means.
import type { Expression } from "../../../runtime/expression.js";
import { FaultError } from "../../../runtime/fault.js";
import { LimitError } from "../../../runtime/limits.js";
import type { Linked } from "../../compiler/modules/link.js";
import { parseSpan, wholeSource } from "../../compiler/syntax/parse.js";
import type { ModuleNode } from "../../compiler/syntax/tree.js";
import type { Program } from "../../compiler/terms/program.js";
import { CompileError, quote, renderDiagnostic, type Diagnostic } from "../../compiler/text/diagnostics.js";
import type { Source, Span } from "../../compiler/text/source.js";
import { faultAsDiagnostic } from "../node/faults.js";
import { readText } from "../node/read.js";
import { UserError } from "../node/user-error.js";
import { StoreError } from "../store/error.js";
import { normalForm, steps } from "./execute.js";
import { COMMANDS, HELP } from "./help.js";
import type { Change, Entry, Outcome, Report, Settings } from "./protocol.js";
import { show } from "./show.js";
import { Sitting } from "./sitting.js";

const TYPED = "<repl>";

export class Stopped extends Error {}

export interface Channel {
  send(report: Report): Promise<void> | void;
  /** Throws Stopped once the user has asked for that. */
  watch(): void;
}

function usesSlot({ references }: ModuleNode): boolean {
  return references.some(({ spelling }) => spelling === "()");
}

export class Interpreter {
  readonly #sitting: Sitting;
  #last?: Span;
  #latest?: Source;

  constructor(
    private readonly settings: Settings,
    private readonly channel: Channel,
  ) {
    this.#sitting = new Sitting(settings.store, channel.watch);
  }

  async enter({ text, isLast }: Entry): Promise<Outcome> {
    const [head, command] = /^\s*(\.\p{L}+)(?:\s+|$)/u.exec(text) ?? [];
    try {
      if (command === ".exit") return "exit";
      const rest = (start = 0): Span => ({ ...this.#entered(text, TYPED), start });
      const forSlot = /^\s*=/.exec(text)?.[0];
      await (head ? this.#command(command, rest(head.length)) : this.#evaluate(rest(forSlot?.length), !!forSlot));
      return "done";
    } catch (error) {
      if (error instanceof Stopped) return "stopped";
      const canGoOn = !isLast && command !== ".load" && error instanceof CompileError;
      const open = canGoOn && error.diagnostics.find(({ incomplete, file }) => incomplete && file === TYPED);
      // What is unclosed is shown by its opening, and a missing `;` by the gap that it would fill.
      if (open) return open.span.end > open.span.start ? "unclosed" : "unended";
      this.#explain(error);
      return "failed";
    }
  }

  #entered(text: string, name: string): Span {
    const span = wholeSource(text, name, this.settings.strict || this.#sitting.scope?.isStrict);
    this.#latest = span.source;
    return span;
  }

  #sourceOf({ file, definition }: FaultError): string | undefined {
    const { scope } = this.#sitting;
    const own = definition === undefined ? this.#latest : scope?.names.lookUp(definition)?.span.source;
    return own?.name === file ? own.text : undefined;
  }

  /** Does again, in silence, what an earlier process did. */
  async restore(changes: readonly Change[]): Promise<void> {
    const sitting = this.#sitting;
    for (const change of changes) {
      try {
        if (change.kind === "trace") sitting.isTracing = change.isOn;
        else if (change.kind === "save") await sitting.save();
        else {
          const { scope, program } = await this.#link(change.span, parseSpan(change.span).tree);
          if (change.kind === "declare") sitting.scope = scope;
          else sitting.keep(await normalForm(program, { ...sitting.surroundings, watch: () => {} }));
        }
      } catch (error) {
        this.#explain(error);
      }
    }
  }

  async #command(name: string, rest: Span): Promise<void> {
    const operand = rest.source.text.slice(rest.start).trim();
    const [, takes] = COMMANDS.find(([known]) => known === name) ?? [];
    if (takes === undefined) throw new UserError(`there is no command ${quote(name)}; \`.help\` lists them`);
    if (takes === "" && operand !== "") throw new UserError(`nothing may follow ${quote(name)}`);
    if (name === ".help") return this.#print(HELP);
    if (name === ".s") return this.#save();
    if (name === ".js") return this.#showCode(operand === "" ? this.#last : rest);
    if (name === ".load") return this.#load(operand.replace(/^"(.*)"$/, "$1"));
    this.#sitting.isTracing = name === ".t";
    this.#record({ kind: "trace", isOn: name === ".t" });
  }

  async #save(): Promise<void> {
    const reference = await this.#sitting.save();
    if (await this.#sitting.savesInMemory()) this.#record({ kind: "save" });
    await this.#print(reference);
  }

  async #load(path: string): Promise<void> {
    if (path === "") throw new UserError("`.load` needs the name of a file");
    await this.#evaluate(this.#entered(readText(path), path), false);
  }

  async #showCode(span: Span | undefined): Promise<void> {
    if (!span) throw new UserError("nothing has been entered yet; write `.js SOURCE`");
    const { tree } = parseSpan(span);
    const { program } = await this.#sitting.link(span, usesSlot(tree));
    const { generate } = await import("../../compiler/compile.js");
    await this.#print(generate(program, { mainOnly: tree.main.length > 0 }).code.trimEnd());
  }

  /** A declaration outlasts the slot's present contents, so it gets a copy of them. */
  #link(span: Span, tree: ModuleNode): Promise<Linked> {
    return this.#sitting.link(span, tree.declarations.length > 0 && usesSlot(tree));
  }

  async #evaluate(span: Span, isForSlot: boolean): Promise<void> {
    const sitting = this.#sitting;
    const { tree } = parseSpan(span);
    const { program, scope, warnings } = await this.#link(span, tree);
    this.#report(warnings);
    if (tree.declarations.length + tree.main.length > 0) this.#last = span;
    if (tree.declarations.length > 0) {
      sitting.scope = scope;
      this.#record({ kind: "declare", span });
      this.channel.send({ kind: "names", names: sitting.names });
    }
    if (tree.main.length === 0 && !isForSlot) return;

    const result = await (sitting.isTracing ? this.#trace(program) : normalForm(program, sitting.surroundings));
    // Showing a lazy result may be what runs away, and must then leave the slot as it was.
    const shown = show(result, this.settings.longest);
    if (isForSlot) {
      sitting.keep(result);
      this.#record({ kind: "slot", span });
    }
    await this.#print(shown);
  }

  /** Prints every step but the last, which it gives. */
  async #trace(program: Program): Promise<Expression> {
    let previous: Expression | undefined;
    for (const step of steps(program, this.#sitting.surroundings)) {
      if (previous) await this.#print(`${show(previous, this.settings.longest)} ==`);
      this.channel.watch();
      previous = step;
    }
    return previous!;
  }

  async #print(text: string): Promise<void> {
    await this.channel.send({ kind: "result", text });
  }

  #record(change: Change): void {
    this.channel.send({ kind: "change", change });
  }

  #report(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics)
      this.channel.send({ kind: "remark", text: renderDiagnostic(diagnostic, { color: this.settings.color }) });
  }

  #explain(error: unknown): void {
    if (error instanceof CompileError) return this.#report(error.diagnostics);
    if (error instanceof FaultError) return this.#report([faultAsDiagnostic(error, () => this.#sourceOf(error))]);
    const isExpected = [UserError, LimitError, StoreError].some((kind) => error instanceof kind);
    this.channel.send({
      kind: "error",
      text: isExpected ? (error as Error).message : `enchilada itself failed: ${error}`,
    });
  }
}
