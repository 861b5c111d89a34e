import { LimitError } from "../../../runtime/limits.js";
import type { Numeric } from "../../../runtime/scalars.js";
import { readDecimal } from "../../../runtime/strict/strings.js";
import { Fraction, Text } from "../../../runtime/values.js";
import type { Host } from "../blocks/context.js";
import { expandBlock } from "../blocks/expand.js";
import type * as Tree from "../syntax/tree.js";
import { touches } from "../syntax/tree.js";
import { termFor } from "../terms/library-terms.js";
import type { Binder, Definition, PairTerm, Term } from "../terms/program.js";
import { errorAt, quote, warningAt, type Diagnostic } from "../text/diagnostics.js";
import type { Source, Span } from "../text/source.js";
import { expandInfix } from "./infix.js";
import type { Written } from "./module.js";
import type { Names } from "./names.js";
import { expandStrictInfix } from "./strict-infix.js";
import { refuseInBlock } from "./undefined-names.js";

/** What a `$( … )` or a block stands for. */
export interface Expansion {
  readonly kind: "infix" | "block";
  readonly span: Span;
  readonly terms: readonly Term[];
}

export interface Surroundings {
  readonly names: Names;
  /** What each reference stands for; absent if it could not be resolved. */
  readonly references: ReadonlyMap<Tree.ReferenceNode, Definition>;
  readonly libraryWord: (name: string) => Definition;
  readonly diagnostics: Diagnostic[];
  /** Nothing leaves each block as one unknown value, which is all that a definition's stack effect needs of it. */
  readonly blocks?: Pick<Host, "idle" | "effectOf" | "marks">;
  readonly expansions?: Expansion[];
}

function numberOf({ negative, digits }: Tree.NumberNode): number | bigint {
  const size = Number(digits);
  if (Number.isSafeInteger(size)) return negative ? 0 - size : size;
  return negative ? -BigInt(digits) : BigInt(digits);
}

const EMPTY: readonly Term[] = [];

/** Turns one source's syntax into terms, deciding what each name stands for. */
export class TermBuilder {
  private readonly parameters = new Map<string, Binder[]>();
  private depth = 0;

  constructor(
    private readonly source: Source,
    readonly surroundings: Surroundings,
    private readonly owner?: string,
  ) {}

  get isStrict(): boolean {
    return this.source.isStrict === true;
  }

  spanOf({ start, end }: Tree.Range): Span {
    return { source: this.source, start, end, ...(this.isStrict && { owner: this.owner }) };
  }

  expression(atoms: readonly Tree.Atom[]): Written[] {
    const terms: Written[] = [];
    for (let index = 0; index < atoms.length; index++) {
      const atom = atoms[index];
      const qualified = atom.kind === "symbol" && this.qualifiedAt(atom, atoms[index + 1], atoms[index + 2]);
      if (qualified) {
        terms.push(this.qualified(qualified));
        index += 2;
      } else if (atom.kind === "infix" || atom.kind === "block") {
        const { length } = terms;
        if (atom.kind === "block") for (const term of this.block(atom)) terms.push(term);
        else (this.isStrict ? expandStrictInfix : expandInfix)(atom.formula, this, terms);
        this.surroundings.expansions?.push({ kind: atom.kind, span: this.spanOf(atom), terms: terms.slice(length) });
      } else if (atom.kind !== "string" || atom.value !== "" || this.isStrict) terms.push(this.atom(atom));
    }
    return terms;
  }

  atom(atom: Exclude<Tree.Atom, Tree.InfixNode | Tree.BlockNode>): Written {
    const span = this.spanOf(atom);
    switch (atom.kind) {
      case "number":
        return this.number(atom, span);
      case "string":
        return this.isStrict
          ? { kind: "scalar", value: new Text(atom.value), span }
          : { kind: "text", value: atom.value, span };
      case "operator":
        return { kind: "operator", spelling: atom.spelling, span };
      case "symbol":
        return atom.quoted ? { kind: "symbol", name: atom.name, span } : this.name(atom.name, span);
      case "reference":
        return this.word(this.surroundings.references.get(atom), span);
      case "sequence":
        return {
          kind: "sequence",
          negative: atom.negative,
          pairs: this.within([], this.depth + 1, () => this.pairs(atom.pairs)),
          span,
        };
      case "lambda":
        return this.lambda(atom, span);
    }
  }

  qualified(node: Tree.QualifiedNode): Written {
    const { names, diagnostics } = this.surroundings;
    const [prefix, name, span] = [node.prefix.name, node.name.name, this.spanOf(node)];
    if (this.binderOf(prefix)) {
      diagnostics.push(errorAt(span, `${quote(prefix)} is a parameter here, not the prefix of an import`));
      return this.word(undefined, span);
    }
    return { ...this.word(names.findQualified(prefix, name, span, diagnostics), span), writtenAs: `${prefix}.${name}` };
  }

  private block(node: Tree.BlockNode): Term[] {
    const { names, diagnostics, blocks } = this.surroundings;
    if (!blocks) return [{ kind: "parameter", binder: { name: "block", eager: false }, span: this.spanOf(node) }];
    return expandBlock(node, {
      ...blocks,
      diagnostics,
      depth: this.depth,
      spanOf: (range) => this.spanOf(range),
      atom: (atom, parameters = new Map(), depth = this.depth) =>
        this.within([...parameters], depth, () => this.atom(atom)),
      parameter: (name) => this.binderOf(name),
      isPrefix: (name) => names.isPrefix(name),
      definition: (node, prefix, others) => {
        const span = this.spanOf(node);
        if (prefix) return names.findQualified(prefix.name, node.name, span, diagnostics);
        const found = names.find(node.name, span, diagnostics);
        const parameters = (): string[] => [
          ...others(),
          ...[...this.parameters.keys()].filter((name) => this.binderOf(name)),
        ];
        if (!found) refuseInBlock(node.name, span, parameters, names, diagnostics);
        return found;
      },
    });
  }

  private within<Result>(
    parameters: readonly (readonly [string, Binder])[],
    depth: number,
    build: () => Result,
  ): Result {
    const outer = this.depth;
    for (const [name, binder] of parameters)
      if (!this.parameters.get(name)?.push(binder)) this.parameters.set(name, [binder]);
    this.depth = depth;
    const result = build();
    this.depth = outer;
    for (const [name] of parameters) this.parameters.get(name)!.pop();
    return result;
  }

  private number(node: Tree.NumberNode, span: Span): Term {
    if (/^(\d+|0[xX].*)$/.test(node.digits)) return { kind: "number", value: numberOf(node), span };
    let [value, message]: [Numeric | undefined, string] = [undefined, "this fraction is too large to hold"];
    try {
      value = readDecimal((node.negative ? "-" : "") + node.digits);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      message = error.message;
    }
    if (value === undefined) this.surroundings.diagnostics.push(errorAt(span, message));
    return value instanceof Fraction ? { kind: "scalar", value, span } : { kind: "number", value: value ?? 0, span };
  }

  /** A missing definition has been reported, and the term is only a stand-in. */
  private word(definition: Definition | undefined, span: Span): Term {
    return definition ? { kind: "word", definition, span } : { kind: "symbol", name: "undefined", span };
  }

  private binderOf(name: string): Binder | undefined {
    return this.parameters.get(name)?.at(-1);
  }

  private qualifiedAt(prefix: Tree.SymbolNode, dot?: Tree.Atom, name?: Tree.Atom): Tree.QualifiedNode | undefined {
    if (dot?.kind !== "operator" || dot.spelling !== "." || name?.kind !== "symbol") return undefined;
    if (prefix.quoted || name.quoted || !touches(prefix, dot) || !touches(dot, name)) return undefined;
    if (!this.surroundings.names.isPrefix(prefix.name) || this.binderOf(prefix.name)) return undefined;
    return { kind: "qualified", prefix, name, start: prefix.start, end: name.end };
  }

  private name(name: string, span: Span): Written {
    const binder = this.binderOf(name);
    if (binder) return { kind: "parameter", binder, span };
    const definition = this.surroundings.names.find(name, span, this.surroundings.diagnostics);
    if (definition?.isBuiltIn) return { ...termFor(name, span), writtenAs: name };
    return definition
      ? { kind: "word", definition, span, writtenAs: name }
      : { kind: "symbol", name, span, writtenAs: name };
  }

  private pairs(nodes: readonly Tree.PairNode[]): PairTerm[] {
    const pairs: PairTerm[] = [];
    for (const node of nodes) {
      const pair = { key: this.expression(node.key), value: node.value ? this.expression(node.value) : EMPTY };
      if (node.key.length === 1 && pair.value.length > 0 && node.key[0].kind === "symbol") this.checkKey(pair.key[0]);
      pairs.push(pair);
    }
    return pairs;
  }

  private checkKey(key: Term): void {
    if (key.kind !== "primitive" && (key.kind !== "word" || this.isStrict)) return;
    const { name } = key.kind === "word" ? key.definition : key;
    const hint = `write ${quote(`$${name}`)} for the plain symbol`;
    const message = `${quote(name)} is a defined name, so this key is not the symbol ${quote(name)}`;
    this.surroundings.diagnostics.push(warningAt(key.span, message, { hint }));
  }

  private lambda({ parameters: names, eager, body: atoms }: Tree.LambdaNode, span: Span): Term {
    const parameters = names.map(({ name }) => ({ name, eager }));
    const named = parameters.map((binder) => [binder.name, binder] as const);
    const body = this.within(named, this.depth + 1, () => this.expression(atoms));
    return { kind: "lambda", parameters, body, span };
  }
}
