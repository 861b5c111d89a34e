// A module that shares work with other threads carries its functions a second time, as text for them to load.
import type * as ES from "estree";
import type { Module } from "../ir/ir.js";
import type { Helper } from "../ir/operations/site.js";
import { PORTABLE } from "../ir/operations/strict.js";
import { statementsOf } from "../ir/walk.js";
import * as b from "../js/builders.js";
import { SCOPE } from "./body.js";
import { Output } from "./print.js";

export class Closures {
  readonly makers = new Set<ES.Expression>();
  readonly sharesWork: boolean;

  /** Code that must stay on one thread only gets a stand-in for the constant. */
  constructor(
    { routines }: Module,
    private readonly helper: Helper,
    private readonly mayShare: boolean,
  ) {
    const operations = new Set(
      routines.flatMap(statementsOf).map((statement) => statement.kind === "compute" && statement.operation),
    );
    this.sharesWork = operations.has("computed") || operations.has("$settle");
    if (this.#isPortable && operations.has("$settle")) this.makers.add(helper("handlingMail"));
  }

  get #isPortable(): boolean {
    return this.sharesWork && this.mayShare;
  }

  /** In such a module, a closure remembers how it was made. */
  make(maker: ES.Expression, captured: readonly ES.Expression[]): ES.Expression {
    if (!this.#isPortable) return b.call(maker, ...captured);
    this.makers.add(maker);
    return b.call(this.helper("closure"), maker, ...captured);
  }

  get helpers(): ES.Expression[] {
    return this.#isPortable ? [this.helper("portableModule"), ...this.makers] : [];
  }

  /** `code` is the module's constants and functions, and `terms` are its definitions. */
  declarations(linked: readonly string[], code: string, terms: ES.Expression[]): ES.Statement[] {
    if (!this.sharesWork) return [];
    const [name, makers] = [this.helper(PORTABLE) as ES.Identifier, b.array([...this.makers])];
    const standIn = b.declare("const", name, b.id("undefined"));
    if (!this.#isPortable) return [standIn];
    const [head, tail] = [new Output(String), new Output(String)];
    head.add([
      b.statement(b.string("use strict")),
      b.declare("const", b.objectPattern([...linked]), b.id("arguments[0]")),
      standIn,
    ]);
    tail.add([
      b.statement(b.call(b.member(b.id("arguments[0]"), "exported"), SCOPE, b.string(""), b.array(terms))),
      b.returns(
        b.record([
          ["scope", SCOPE],
          ["makers", makers],
        ]),
      ),
    ]);
    const text = (head.code + code + tail.code).replace(/\n */g, "\n");
    return [b.declare("const", name, b.pure(b.call(this.helper("portableModule"), SCOPE, makers, b.string(text))))];
  }
}
