// A program as a stepper shows it. A definition stays one atom, and so does a block, whose statements report to a listener:
//
//   ${ f(x) }      is      [[x] drop x f] apply      in which the `drop` and the `apply` have marks for their spellings
import type { Place } from "../../../runtime/fault.js";
import { Scope, type Meaning } from "../../../runtime/scope.js";
import { literal } from "../../../runtime/substitute.js";
import { itemsOf } from "../../../runtime/symbols.js";
import { Leaf, type Tree } from "../../../runtime/tree/node.js";
import {
  atomsOf,
  exprOf,
  joinAll,
  Lambda,
  Name,
  Negative,
  Run,
  signed,
  Sym,
  Word,
  type Atom,
  type Expr,
  type Implementation,
  type Operand,
} from "../../../runtime/values.js";
import type { Marks } from "../../compiler/blocks/context.js";
import { link, type LinkOptions } from "../../compiler/modules/link.js";
import { meaningOf, pack } from "../../compiler/terms/interpret.js";
import { quoted, termFor } from "../../compiler/terms/library-terms.js";
import type { Term } from "../../compiler/terms/program.js";
import type { Span } from "../../compiler/text/source.js";

/** A block, or a statement with the names of the variables that it sees. */
export interface Mark {
  readonly span: Span;
  readonly level?: number;
  readonly names?: readonly string[];
}

/** `depth` is greater for a statement that runs inside another's call. */
export type Listener = (mark: Mark, depth: number, values: readonly Expr[]) => void;

const MARKED = "#";
/** No source has sequences that nest deeper, and longer ones are data. */
const [MOST_DEPTH, MOST_PAIRS] = [1000, 1024];

export const textOf = ({ source, start, end }: Span): string => source.text.slice(start, end);

/** Changes each run of atoms, at every depth that can be written, from the outside in. */
function deeply(
  change: (atoms: readonly Atom[]) => readonly Atom[],
  onChange?: (after: Atom, before: Atom) => void,
): (expr: Expr) => Expr {
  const known = new WeakMap<object, Atom>();
  function inside(atom: Atom, depth: number): Atom {
    if (atom instanceof Negative) return signed(inside(atom.tree, depth) as Tree, true);
    if (depth > MOST_DEPTH || !(atom instanceof Lambda || (atom instanceof Leaf && atom.size <= MOST_PAIRS)))
      return atom;
    if (known.has(atom)) return known.get(atom)!;
    const before = atom instanceof Lambda ? [atom.body] : itemsOf(atom);
    const after = before.map((part) => run(part, depth + 1));
    let made: Atom = atom;
    if (after.some((part, i) => part !== before[i])) {
      made =
        atom instanceof Lambda
          ? new Lambda(atom.parameters, atom.eager, atomsOf(after[0]), atom.place)
          : literal(after.splice(0, atom.size), after);
      onChange?.(made, atom);
    }
    return known.set(atom, made).get(atom)!;
  }
  function run(expr: Expr, depth: number): Expr {
    const [before, after] = [atomsOf(expr), change(atomsOf(expr)).map((atom) => inside(atom, depth))];
    return after.length === before.length && after.every((atom, i) => atom === before[i]) ? expr : joinAll(after);
  }
  return (expr) => run(expr, 0);
}

export class Folded {
  readonly main: Expr;
  listener?: Listener;
  readonly #marks: Mark[] = [];
  readonly #plain: Scope;
  readonly #foldedForms = new WeakMap<object, Atom>();
  #depth = 0;

  constructor(source: string, options: LinkOptions) {
    const { text, definitions, files } = pack(
      link(source, { ...options, check: false, marks: this.#marker() }).program.main,
    );
    const scopeOf = (meaning: (key: string, plain: Meaning) => Meaning): Scope =>
      new Scope(
        Object.fromEntries(
          definitions.map(([key, written]) => [key, meaning(key, this.#listening(meaningOf(written)))]),
        ),
        files,
      );
    this.#plain = scopeOf((_, plain) => plain);
    this.main = scopeOf((key, plain) =>
      typeof plain === "string"
        ? [key.split(" ")[0], MARKED + key, plain]
        : typeof plain[1] === "string"
          ? [plain[0], MARKED + key, plain[2] as string]
          : plain,
    ).term(text);
  }

  #marker(): Marks {
    const word = (name: string, mark: Mark): Term => termFor(name, mark.span, MARKED + (this.#marks.push(mark) - 1));
    return {
      statement: (span, level, variables) => [
        { kind: "sequence", negative: false, pairs: variables.map(([, value]) => ({ key: [value], value: [] })), span },
        word("drop", { span, level, names: variables.map(([name]) => name) }),
      ],
      block: (span, expansion) => [quoted(expansion, span), word("apply", { span })],
    };
  }

  #markAt({ written }: Place): Mark | undefined {
    return /^#\d+$/.test(written) ? this.#marks[Number(written.slice(1))] : undefined;
  }

  markOf(atom: Atom | undefined): Mark | undefined {
    return atom instanceof Word ? this.#markAt(atom.place) : undefined;
  }

  #listening(meaning: Meaning): Meaning {
    if (typeof meaning[1] !== "number" || !["drop", "apply"].includes(meaning[0])) return meaning;
    const [name, operands, plain, seesStack] = meaning as readonly [string, number, Implementation, 1?];
    const listening = (operand: Operand, at: Place): ReturnType<Implementation> => {
      const mark = this.listener && this.#markAt(at);
      if (mark?.names)
        this.listener!(mark, this.#depth * MOST_DEPTH + mark.level!, operand === 0 ? [] : itemsOf(operand as Leaf));
      if (!mark || mark.names) return plain(operand as never);
      this.#depth++;
      return new Run(operand as Tree, undefined, () => (this.#depth--, []));
    };
    return [name, operands, listening, seesStack];
  }

  /** With each definition written out, which is how code that looks at code must see it. */
  readonly unfolded = deeply(
    (atoms) =>
      atoms.flatMap((atom) =>
        atom instanceof Name && atom.identity[0] === MARKED
          ? atomsOf(this.#plain.term(`(${atom.identity.slice(1)})`))
          : [atom],
      ),
    (after, before) => this.#foldedForms.set(after as object, before),
  );

  /** Undoes that, for the atoms that have come through a step as they were. */
  refolded(expr: Expr): Expr {
    return exprOf(atomsOf(expr).map((atom) => this.#foldedForms.get(atom as object) ?? atom));
  }

  /** For printing: each block is a symbol that is spelt as the block was written, and the body of an `fn` likewise. */
  readonly asWritten = deeply((atoms) => {
    const statement = atoms.map((atom) => this.markOf(atom)).find((mark) => mark?.names);
    const spelt = (text: string): Sym => new Sym(text.replace(/\s+/g, " "));
    if (statement) return [spelt(`\${ ${textOf(statement.span)} … }`)];
    return atoms.flatMap((atom, i) =>
      this.markOf(atoms[i + 1]) ? [] : this.markOf(atom) ? spelt(textOf(this.markOf(atom)!.span)) : [atom],
    );
  });
}
