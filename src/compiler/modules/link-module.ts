import type { Idle } from "../blocks/context.js";
import { reportIdle } from "../blocks/idle.js";
import { checkModule } from "../check/check.js";
import { effectOf, settleEffects } from "../check/effects.js";
import { STRICT_LIBRARY } from "../library/library.js";
import { parseSpan } from "../syntax/parse.js";
import type { Atom, ModuleNode, ReferenceNode, RuleNode, SignatureNode, TypeDeclarationNode } from "../syntax/tree.js";
import { components } from "../terms/graph.js";
import type { Definition, Term } from "../terms/program.js";
import { CompileError, errorAt, quote } from "../text/diagnostics.js";
import type { Source, Span } from "../text/source.js";
import { gather, headOf, ofKind, patternOf, specifierOf, type Declared } from "./declarations.js";
import { identify } from "./identity.js";
import { libraryWords, type Loader } from "./loader.js";
import { warnOfMisspellings } from "./misspellings.js";
import type { Module, Rule } from "./module.js";
import { Names } from "./names.js";
import { loopDetails } from "./rules/loop.js";
import { Rewriter } from "./rules/rewriter.js";
import { ruleSet, type RuleSet } from "./rules/rule-set.js";
import { isBuiltInType, TypeResolver } from "./signatures.js";
import { misplacedImport, strictWords } from "./strict-library.js";
import { TermBuilder } from "./terms.js";
import { refuseUndefinedNames } from "./undefined-names.js";

/** A module's declarations, linked. More can be linked in their scope. */
export interface Scope {
  readonly isStrict: boolean;
  readonly declared: readonly Declared[];
  readonly names: Names;
  readonly ownRules: readonly Rule[];
  readonly rules?: RuleSet;
  /** A reference keeps the meaning that it had when it was read, though the slot may change. */
  readonly references: ReadonlyMap<ReferenceNode, Definition>;
}

export interface LinkedModule {
  readonly module: Module;
  readonly scope: Scope;
}

/** Faults go to the loader's diagnostics. After a syntax error there is no module. */
export function linkModule(span: Span, loader: Loader, outer?: Scope): LinkedModule | undefined {
  const { tree, errors } = parseSpan(span);
  for (const diagnostic of [...errors, ...tree.warnings]) loader.diagnostics.push(diagnostic);
  return errors.length > 0 ? undefined : new ModuleLinker(span.source, loader, outer).link(tree);
}

/** A signature binds its inputs' names, as a lambda around the body would. */
function withInputs(body: readonly Atom[], signature: SignatureNode | undefined): readonly Atom[] {
  if (!signature?.inputs.length) return body;
  const parameters = signature.inputs.map(
    ({ name, start, end }) => ({ kind: "symbol", name, quoted: false, start, end }) as const,
  );
  return [{ kind: "lambda", parameters, eager: false, body, start: signature.start, end: signature.end }];
}

export class ModuleLinker {
  private readonly references: Map<ReferenceNode, Definition>;
  private readonly idle: Idle[] = [];

  constructor(
    readonly source: Source,
    private readonly loader: Loader,
    private readonly outer?: Scope,
  ) {
    this.references = new Map(outer?.references);
  }

  link(tree: ModuleNode): LinkedModule {
    const { source, loader, outer } = this;
    const before = loader.diagnostics.length;
    for (const node of tree.references) this.loadReference(node);
    const reused = tree.declarations.length === 0 ? outer : undefined;
    const [scope, recursive] = reused ? [reused, new Set<Definition>()] : this.declare(tree);
    const fresh = reused ? [] : [...scope.names.own.values()];

    const signature =
      tree.signature && new TypeResolver(source, scope.names, loader.diagnostics).signature(tree.signature);
    let main: readonly Term[] = this.resolve(withInputs(tree.main, tree.signature), source, scope.names);
    const rewriter = scope.rules && new Rewriter(scope.rules, loader.diagnostics);
    try {
      if (rewriter) {
        for (const definition of fresh) definition.body = rewriter.rewrite(definition.body);
        main = rewriter.rewrite(main);
        this.checkLoops(fresh.filter((definition) => !recursive.has(definition)));
      }
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      loader.diagnostics.push(...error.diagnostics);
    }
    identify(recursive);
    if (source.isStrict)
      refuseUndefinedNames([...fresh.map(({ body }) => body), main], scope.names, loader.diagnostics);
    else if (loader.warns) warnOfMisspellings(source, fresh, main, scope, loader.diagnostics);

    const isSound = loader.diagnostics.slice(before).every(({ severity }) => severity !== "error");
    if (loader.checks && isSound) {
      reportIdle(this.idle, loader.diagnostics);
      checkModule({ source, definitions: fresh, main, signature }, loader.diagnostics);
    }
    const module = {
      source,
      definitions: scope.names.own,
      types: scope.names.types,
      signature,
      rules: scope.ownRules,
      main,
      ruleUses: rewriter?.uses ?? [],
    };
    return { module, scope };
  }

  /** A word costs no step, and nothing around it can capture its symbols: just what a reference needs. */
  private loadReference(node: ReferenceNode): void {
    const span = { source: this.source, start: node.start, end: node.end };
    const module = this.loader.load(node.spelling, span);
    if (module)
      this.references.set(node, { name: node.spelling === "()" ? "slot" : "stored", body: module.main, span });
  }

  private declare(tree: ModuleNode): [Scope, recursive: Set<Definition>] {
    const declared = gather(tree, this.source, this.outer?.declared ?? [], this.loader.diagnostics);
    const isStrict = this.source.isStrict === true;
    for (const each of ofKind(declared, "import")) {
      const isFirst =
        each.source !== this.source ||
        (each.node === tree.declarations[0] && (this.outer?.isStrict || !this.outer?.declared.length));
      const problem = misplacedImport(each, isFirst);
      if (problem) this.loader.diagnostics.push(problem);
    }
    const imports = ofKind(declared, "import")
      .filter(({ node }) => specifierOf(node) !== STRICT_LIBRARY)
      .map(({ node, source }) => {
        const [specifier, span] = [specifierOf(node), { source, start: node.from.start, end: node.from.end }];
        return { module: this.loader.load(specifier, span), specifier, prefix: node.prefix?.name, span };
      });

    const written = ofKind(declared, "definition");
    const definitions = written.map((each): Definition => {
      return { name: each.node.name.name, body: [], documentation: each.documentation, span: headOf(each) };
    });
    const names = new Names(
      new Map(definitions.map((definition) => [definition.name, definition])),
      imports,
      isStrict ? strictWords : undefined,
    );
    this.declareTypes(ofKind(declared, "type"), names);
    const resolveBodies = (expands: boolean): void =>
      written.forEach(({ node, source }, i) => {
        definitions[i].body = this.resolve(
          withInputs(node.body, node.signature),
          source,
          names,
          node.name.name,
          expands,
        );
      });
    written.forEach(({ node, source }, i) => {
      if (node.signature)
        definitions[i].signature = new TypeResolver(source, names, this.loader.diagnostics).signature(node.signature);
    });
    // A block's calls depend on the stack effects of what they call, which do not depend on what is in any block.
    if (isStrict && [this, ...declared].some(({ source }) => source.text.includes("${"))) {
      resolveBodies(false);
      const mayBeRewritten = ofKind(declared, "rule").length > 0 || imports.some(({ module }) => module?.rules.length);
      settleEffects(definitions, !mayBeRewritten);
    }
    resolveBodies(true);
    const own = new Set(definitions);
    const cycles = components(own, (definition) => own.has(definition)).filter(({ isCyclic }) => isCyclic);
    const recursive = new Set(cycles.flatMap(({ members }) => members));
    const ownRules = ofKind(declared, "rule").map((rule) => this.rule(rule, names));
    const rules = ruleSet(
      ownRules,
      imports,
      definitions.filter((definition) => !recursive.has(definition)),
    );
    return [{ isStrict, declared, names, ownRules, rules, references: this.references }, recursive];
  }

  private declareTypes(declared: readonly Declared<TypeDeclarationNode>[], names: Names): void {
    const { diagnostics } = this.loader;
    for (const each of declared) {
      const [{ name }, span] = [each.node.name, headOf(each)];
      if (isBuiltInType(name)) diagnostics.push(errorAt(span, `${quote(name)} is a built-in type`));
      names.types.set(name, { kind: "record", name, fields: [], documentation: each.documentation, span });
    }
    for (const { node, source } of declared)
      names.types.get(node.name.name)!.fields = new TypeResolver(source, names, diagnostics).fields(node.fields);
  }

  private rule(declared: Declared<RuleNode>, names: Names): Rule {
    const { node, source } = declared;
    const span = headOf(declared);
    for (const part of node.pattern) {
      if (part.kind === "qualified")
        names.findQualified(part.prefix.name, part.name.name, span, this.loader.diagnostics);
    }
    const title = source.text
      .slice(node.start, node.end - 1)
      .replace(/\s+/g, " ")
      .trimEnd();
    return { pattern: patternOf(node), body: this.resolve(node.body, source, names), title, span };
  }

  private resolve(atoms: readonly Atom[], source: Source, names: Names, owner?: string, expands = true): Term[] {
    const { references, loader, idle } = this;
    const libraryWord = (name: string): Definition => libraryWords().get(name)!;
    return new TermBuilder(
      source,
      {
        names,
        references,
        libraryWord,
        ...(expands
          ? {
              diagnostics: loader.diagnostics,
              blocks: { idle, effectOf, marks: loader.marks },
              expansions: loader.expansions,
            }
          : { diagnostics: [] }),
      },
      owner,
    ).expression(atoms);
  }

  /** A name that the rules lead back to itself would be replaced for ever. */
  private checkLoops(plain: readonly Definition[]): void {
    const own = new Set(plain);
    for (const { members, isCyclic } of components(own, (definition) => own.has(definition))) {
      if (!isCyclic) continue;
      const { shown, related } = loopDetails(members.map(({ name, span }) => ({ title: name, span })));
      const message = `the rules do not finish, as they bring back a name that is being replaced: ${shown}`;
      this.loader.diagnostics.push(errorAt(members[0].span, message, { related: related!.slice(1) }));
    }
  }
}
