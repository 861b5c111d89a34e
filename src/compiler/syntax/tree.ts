// The syntax tree: plain data, which JSON can hold.
import type { Diagnostic } from "../text/diagnostics.js";

/** UTF-16 offsets into the source. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

interface Node<Kind extends string> extends Range {
  readonly kind: Kind;
}

/** In a strict module, `digits` may have a point or an exponent, or be hexadecimal. */
export type NumberNode = Node<"number"> & { readonly negative: boolean; readonly digits: string };
export type StringNode = Node<"string"> & { readonly value: string };
/** A `quoted` symbol is written `$name`. */
export type SymbolNode = Node<"symbol"> & { readonly name: string; readonly quoted: boolean };
export type OperatorNode = Node<"operator"> & { readonly spelling: string };
/** The spelling includes the parentheses. */
export type ReferenceNode = Node<"reference"> & { readonly spelling: string };

/** `value` is absent if no `=` is written. */
export interface PairNode {
  readonly key: readonly Atom[];
  readonly value?: readonly Atom[];
}

export type SequenceNode = Node<"sequence"> & {
  readonly negative: boolean;
  readonly pairs: readonly PairNode[];
  /** Whether it is written `$[ … ]`. */
  readonly inBlock?: boolean;
};
export type LambdaNode = Node<"lambda"> & {
  readonly parameters: readonly SymbolNode[];
  readonly eager: boolean;
  readonly body: readonly Atom[];
};
export type InfixNode = Node<"infix"> & { readonly formula: Formula };

export type Leaf = NumberNode | StringNode | SymbolNode | OperatorNode | ReferenceNode;

/** Only the imports tell whether `g.area` is one name, so here it is three atoms that touch. */
export type Atom = Leaf | SequenceNode | LambdaNode | InfixNode | BlockNode;

export type QualifiedNode = Node<"qualified"> & { readonly prefix: SymbolNode; readonly name: SymbolNode };
export type GroupNode = Node<"group"> & { readonly formula: Formula };
export type UnaryNode = Node<"unary"> & { readonly operator: OperatorNode; readonly operand: Formula };
/** Each step applies to all that stands before it, so a long sum is a flat list. */
export type ChainNode = Node<"chain"> & { readonly first: Formula; readonly steps: readonly Step[] };

export type Step =
  | (Node<"binary"> & { readonly operator: OperatorNode; readonly operand: Formula })
  | (Node<"call"> & { readonly operands: readonly Formula[] })
  | (Node<"index"> & { readonly operand: Formula })
  /** After a `.`, and before a call, it names what is called. */
  | (Node<"field"> & { readonly name: SymbolNode; readonly isDotted: boolean })
  | (Node<"send"> & { readonly verb: SymbolNode; readonly operands: readonly Formula[] })
  | (Node<"match"> & { readonly operator: OperatorNode; readonly pattern: Pattern });

export type Formula =
  NumberNode | StringNode | SymbolNode | SequenceNode | QualifiedNode | GroupNode | UnaryNode | ChainNode | Construct;

export type BlockNode = Node<"block"> & { readonly body: BodyNode };
/** It includes its braces. */
export type BodyNode = Node<"body"> & { readonly statements: readonly Formula[] };
/** `{name}` has the name as its value, in the same place. */
export interface Member<Value> extends Range {
  readonly name: string;
  readonly value: Value;
}
/** `start` is that of its keyword. */
export interface Arm<Test> extends Range {
  readonly test: Test;
  readonly body: BodyNode;
}

/** What only a block has. */
export type Construct =
  | BodyNode
  | (Node<"list"> & { readonly items: readonly Formula[] })
  | (Node<"map"> & { readonly entries: readonly (readonly [Formula, Formula])[] })
  | (Node<"record"> & { readonly members: readonly Member<Formula>[] })
  | (Node<"def" | "var"> & { readonly pattern: Pattern; readonly value: Formula })
  | (Node<"assign"> & { readonly place: Formula; readonly operator: OperatorNode; readonly value: Formula })
  | (Node<"if"> & { readonly arms: readonly Arm<Formula>[]; readonly otherwise?: BodyNode })
  | (Node<"switch"> & { readonly subject: Formula; readonly arms: readonly Arm<Pattern>[] })
  | (Node<"while"> & Arm<Formula>)
  | (Node<"for"> & {
      readonly key?: Pattern;
      readonly pattern: Pattern;
      readonly items: Formula;
      readonly body: BodyNode;
    })
  | (Node<"fn"> & { readonly parameters: readonly Pattern[]; readonly body: BodyNode })
  | (Node<"break" | "continue" | "return"> & { readonly value?: Formula });

/** What `$( … )` is made of, besides groups and operators. */
export type InfixOperand = NumberNode | StringNode | SymbolNode | SequenceNode;
export type InfixStep = Step & { readonly kind: "binary" | "call" | "index" };

export type FormulaOf<Kind extends Formula["kind"]> = Formula & { readonly kind: Kind };

export type Pattern =
  | (Node<"binding"> & { readonly name: string })
  | Node<"wildcard">
  | (Node<"equal"> & { readonly value: Formula })
  | (Node<"listPattern"> & { readonly items: readonly Pattern[]; readonly rest?: Pattern })
  | (Node<"recordPattern"> & { readonly members: readonly Member<Pattern>[] })
  | (Node<"guarded"> & { readonly pattern: Pattern; readonly test: Formula });

export type TypeNode =
  | (Node<"named"> & { readonly name: string; readonly parameters: readonly TypeNode[] })
  | (Node<"optional"> & { readonly type: TypeNode })
  | QualifiedNode
  | SignatureNode;
export type FieldNode = Node<"field"> & { readonly name: string; readonly isQuoted: boolean; readonly type: TypeNode };
export interface SignatureNode extends Node<"signature"> {
  readonly inputs: readonly FieldNode[];
  readonly outputs: readonly TypeNode[];
}
export type TypeDeclarationNode = Node<"type"> & { readonly name: SymbolNode; readonly fields: readonly FieldNode[] };

export type DefinitionNode = Node<"definition"> & {
  readonly name: SymbolNode;
  readonly signature?: SignatureNode;
  readonly body: readonly Atom[];
};
export type RuleNode = Node<"rule"> & {
  readonly pattern: readonly (SymbolNode | QualifiedNode)[];
  readonly body: readonly Atom[];
};
export type ImportNode = Node<"import"> & { readonly from: StringNode | ReferenceNode; readonly prefix?: SymbolNode };

export type Declaration = DefinitionNode | RuleNode | ImportNode | TypeDeclarationNode;

/** A main expression that starts with a signature. */
export interface TypedMain {
  readonly kind: "main";
  readonly signature: SignatureNode;
  readonly body: Atom[];
}

/** The text between `(*` and `*)`. */
export type CommentNode = Node<"comment"> & { readonly text: string };

export interface ModuleNode extends Node<"module"> {
  readonly declarations: readonly Declaration[];
  readonly main: readonly Atom[];
  readonly signature?: SignatureNode;
  /** Those that stand as atoms, at any depth. */
  readonly references: readonly ReferenceNode[];
  readonly comments: readonly CommentNode[];
  readonly warnings: readonly Diagnostic[];
}

export function touches(left: Range, right: Range): boolean {
  return left.end === right.start;
}
