// Every place where a name is written, and what it names there. It is for editors, and keeps to the scopes that the
// expansion of blocks has.
import { isBinary } from "./powers.js";
import type * as Tree from "./tree.js";
import { touches } from "./tree.js";
import { childrenOf, type Visited } from "./walk.js";

export interface Local extends Tree.Range {
  readonly name: string;
  readonly kind: "parameter" | "input" | "def" | "var" | "for" | "fn" | "match";
}

/** The nearest first. */
export type Sight = { readonly local: Local; readonly outer: Sight } | undefined;

type Role =
  | { readonly role: "local"; readonly local: Local }
  /** A `method` is the f of `a.f(b)`. Like a `word`, it names a definition if there is one. */
  | { readonly role: "word" | "method" | "type"; readonly prefix?: string }
  | { readonly role: "prefix" | "field" };

export type Occurrence = Tree.Range &
  Role & {
    readonly name: string;
    readonly sight: Sight;
    /** It is the `name` of `{name}`, and so a field's name too. */
    readonly isShorthand?: boolean;
  };

type Named = Tree.Range & { readonly name: string };

function find(sight: Sight, name: string): Local | undefined {
  while (sight && sight.local.name !== name) sight = sight.outer;
  return sight?.local;
}

export function localsIn(sight: Sight): Local[] {
  const locals = new Map<string, Local>();
  for (; sight; sight = sight.outer) if (!locals.has(sight.local.name)) locals.set(sight.local.name, sight.local);
  return [...locals.values()];
}

class Resolver {
  readonly found: Occurrence[] = [];
  readonly #shorthands = new Set<number>();

  constructor(
    private readonly text: string,
    private readonly prefixes: ReadonlySet<string>,
  ) {}

  note({ name, start, end }: Named, sight: Sight, role: Role): void {
    this.found.push({ name, start, end, sight, ...role, isShorthand: this.#shorthands.has(start) });
  }

  /** For a node that only starts with its name, which the source may spell with more code points. */
  #head({ name, start }: Named): Named {
    const written = /[\p{L}\p{M}0-9_]*/uy;
    written.lastIndex = start;
    return { name, start, end: start + written.exec(this.text)![0].length };
  }

  #declare({ name, start, end }: Named, kind: Local["kind"], outer: Sight): Sight {
    const local = { name, start, end, kind };
    this.note(local, outer, { role: "local", local });
    return { local, outer };
  }

  qualified(prefix: Named, name: Named, sight: Sight, role: "word" | "type" = "word"): void {
    this.note(prefix, sight, { role: "prefix" });
    this.note(name, sight, { role, prefix: prefix.name });
  }

  #isPrefix(node: Visited, sight: Sight): node is Tree.SymbolNode {
    return node.kind === "symbol" && !node.quoted && this.prefixes.has(node.name) && !find(sight, node.name);
  }

  type(node: Tree.TypeNode): void {
    if (node.kind === "qualified") this.qualified(node.prefix, node.name, undefined, "type");
    else if (node.kind === "optional") this.type(node.type);
    else if (node.kind === "signature")
      for (const type of [...node.inputs.map((input) => input.type), ...node.outputs]) this.type(type);
    else {
      this.note(this.#head(node), undefined, { role: "type" });
      for (const type of node.parameters) this.type(type);
    }
  }

  code(atoms: readonly Tree.Atom[], signature?: Tree.SignatureNode): void {
    let sight: Sight;
    if (signature) this.type(signature);
    for (const input of signature?.inputs ?? []) sight = this.#declare(this.#head(input), "input", sight);
    this.#atoms(atoms, sight);
  }

  #atoms(atoms: readonly Tree.Atom[], sight: Sight): void {
    for (let i = 0; i < atoms.length; i++) {
      const [atom, dot, name] = [atoms[i], atoms.at(i + 1), atoms.at(i + 2)];
      const isDotted = dot?.kind === "operator" && dot.spelling === "." && name?.kind === "symbol" && !name.quoted;
      if (isDotted && touches(atom, dot) && touches(dot, name) && this.#isPrefix(atom, sight)) {
        this.qualified(atom, name, sight);
        i += 2;
      } else this.#visit(atom, sight);
    }
  }

  #members({ members }: { readonly members: readonly Tree.Member<Tree.Range>[] }): void {
    for (const { start, value } of members) if (start === value.start) this.#shorthands.add(start);
  }

  #pattern(node: Tree.Pattern, kind: Local["kind"], sight: Sight): Sight {
    if (node.kind === "binding") return this.#declare(node, kind, sight);
    if (node.kind === "equal") return (this.#visit(node.value, sight), sight);
    if (node.kind === "guarded") {
      const inner = this.#pattern(node.pattern, kind, sight);
      return (this.#visit(node.test, inner), inner);
    }
    if (node.kind === "recordPattern") this.#members(node);
    return (childrenOf(node) ?? []).reduce((outer, part) => this.#pattern(part as Tree.Pattern, kind, outer), sight);
  }

  /** The plain names come into sight first. */
  #parameters(patterns: readonly Tree.Pattern[], kind: Local["kind"], sight: Sight): Sight {
    return patterns
      .toSorted((a, b) => Number(b.kind === "binding") - Number(a.kind === "binding"))
      .reduce((outer, pattern) => this.#pattern(pattern, kind, outer), sight);
  }

  #chain({ first, steps }: Tree.ChainNode, outer: Sight): Sight {
    const [member] = steps;
    const isQualified = member.kind === "field" && member.isDotted && this.#isPrefix(first, outer);
    if (isQualified) this.qualified(first, member.name, outer);
    let sight = isQualified ? outer : this.#visit(first, outer);
    for (let i = Number(isQualified); i < steps.length; i++) {
      const step = steps[i];
      if (step.kind === "binary") {
        const isAnd: boolean = isBinary(step, "&&");
        const after = this.#visit(step.operand, isAnd ? sight : outer);
        sight = isAnd ? after : outer;
        continue;
      }
      sight = outer;
      if (step.kind === "match") {
        const bound = this.#pattern(step.pattern, "match", outer);
        if (step.operator.spelling === "=~") sight = bound;
      } else if (step.kind === "field")
        this.note(step.name, outer, { role: step.isDotted && steps[i + 1]?.kind === "call" ? "method" : "field" });
      else for (const operand of step.kind === "index" ? [step.operand] : step.operands) this.#visit(operand, outer);
    }
    return sight;
  }

  /** Gives what is in sight of the next statement, or of what the node guards. */
  #visit(node: Visited, sight: Sight): Sight {
    switch (node.kind) {
      case "symbol": {
        const local = find(sight, node.name);
        if (!node.quoted) this.note(node, sight, local ? { role: "local", local } : { role: "word" });
        return sight;
      }
      case "qualified":
        this.qualified(node.prefix, node.name, sight);
        return sight;
      case "sequence":
        for (const { key, value = [] } of node.pairs) for (const atoms of [key, value]) this.#atoms(atoms, sight);
        return sight;
      case "lambda":
        this.#atoms(
          node.body,
          node.parameters.reduce((outer, name) => this.#declare(name, "parameter", outer), sight),
        );
        return sight;
      case "group":
        return this.#visit(node.formula, sight);
      case "chain":
        return this.#chain(node, sight);
      case "body":
        node.statements.reduce((outer, statement) => {
          const after = this.#visit(statement, outer);
          return statement.kind === "def" || statement.kind === "var" ? after : outer;
        }, sight);
        return sight;
      case "def":
      case "var":
        this.#visit(node.value, sight);
        return this.#pattern(node.pattern, node.kind, sight);
      case "if":
      case "while":
        for (const { test, body } of node.kind === "if" ? node.arms : [node])
          this.#visit(body, this.#visit(test, sight));
        if (node.kind === "if" && node.otherwise) this.#visit(node.otherwise, sight);
        return sight;
      case "switch":
        this.#visit(node.subject, sight);
        for (const { test, body } of node.arms) this.#visit(body, this.#pattern(test, "match", sight));
        return sight;
      case "for":
        this.#visit(node.items, sight);
        this.#visit(node.body, this.#parameters(node.key ? [node.key, node.pattern] : [node.pattern], "for", sight));
        return sight;
      case "fn":
        this.#visit(node.body, this.#parameters(node.parameters, "fn", sight));
        return sight;
    }
    if (node.kind === "record") this.#members(node);
    for (const child of childrenOf(node) ?? []) this.#visit(child, sight);
    return sight;
  }
}

/** In the order of the text. `examples` are expressions that stand in the module's comments. */
export function occurrencesIn(
  tree: Tree.ModuleNode,
  text: string,
  examples: readonly (readonly Tree.Atom[])[] = [],
): Occurrence[] {
  const prefixes = tree.declarations.flatMap((node) => (node.kind === "import" && node.prefix) || []);
  const resolver = new Resolver(text, new Set(prefixes.map(({ name }) => name)));
  for (const prefix of prefixes) resolver.note(prefix, undefined, { role: "prefix" });
  for (const node of tree.declarations) {
    if (node.kind === "type") {
      resolver.note(node.name, undefined, { role: "type" });
      for (const field of node.fields) resolver.type(field.type);
    } else if (node.kind !== "import") {
      for (const part of node.kind === "rule" ? node.pattern : [node.name])
        if (part.kind === "qualified") resolver.qualified(part.prefix, part.name, undefined);
        else resolver.note(part, undefined, { role: "word" });
      resolver.code(node.body, node.kind === "definition" ? node.signature : undefined);
    }
  }
  resolver.code(tree.main, tree.signature);
  for (const atoms of examples) resolver.code(atoms);
  return resolver.found.sort((a, b) => a.start - b.start);
}
