// The grammar's actions. Each takes what its rule matched, and throws a Fault for what the rule is too loose to refuse.
import { quote } from "../text/diagnostics.js";
import { Fault, type Token } from "./token.js";
import type * as Tree from "./tree.js";
import { touches } from "./tree.js";

const leafTypes = new Set(["number", "string", "name", "quoted", "operator", "reference"]);

export function isLeaf(token: Token): boolean {
  return leafTypes.has(token.type);
}

export function symbol({ type, text, start, end }: Token): Tree.SymbolNode {
  const quoted = type === "quoted";
  return { kind: "symbol", name: text.slice(quoted ? 1 : 0).normalize("NFC"), quoted, start, end };
}

export function operator({ text, start, end }: Token): Tree.OperatorNode {
  return { kind: "operator", spelling: text, start, end };
}

export function leaf(token: Token): Tree.Leaf {
  const { text, start, end } = token;
  switch (token.type) {
    case "number": {
      const negative = text.startsWith("_");
      return { kind: "number", negative, digits: negative ? text.slice(1) : text, start, end };
    }
    case "string":
      return { kind: "string", value: token.value!, start, end };
    case "operator":
      return operator(token);
    case "reference":
      return { kind: "reference", spelling: text, start, end };
    default:
      return symbol(token);
  }
}

export function sequence([open, [pairs, last], close]: [Token, [Tree.PairNode[], Tree.PairNode], Token]): Tree.Atom {
  if (pairs.length > 0 || last.key.length > 0 || last.value) pairs.push(last);
  return {
    kind: "sequence",
    negative: open.text === "_[",
    pairs,
    ...(open.inBlock && { inBlock: true }),
    start: open.start,
    end: close.end,
  };
}

export function lambda([open, names, [equals], body, close]: [Token, Token[], [Token], Tree.Atom[], Token]): Tree.Atom {
  const parameters = names.map(symbol);
  const seen = new Set<string>();
  for (const parameter of parameters) {
    if (seen.has(parameter.name)) {
      throw new Fault(parameter, `this lambda has the parameter ${quote(parameter.name)} twice`);
    }
    seen.add(parameter.name);
  }
  return { kind: "lambda", parameters, eager: equals.text === "==", body, start: open.start, end: close.end };
}

export function qualified([prefix, dot, name]: Token[]): Tree.QualifiedNode {
  if (prefix.type !== "name" || !touches(prefix, dot) || !touches(dot, name)) {
    throw new Fault(dot, "a `.` here must join an import's prefix to a name, without spaces");
  }
  return { kind: "qualified", prefix: symbol(prefix), name: symbol(name), start: prefix.start, end: name.end };
}

export function definitionOrRule([head, , body, { end }]: [Token[], Token, Tree.Atom[], Token]): Tree.Declaration {
  const pattern: (Tree.SymbolNode | Tree.QualifiedNode)[] = [];
  for (let index = 0; index < head.length;) {
    if (head[index].text === ".") throw new Fault(head[index], "a name has at most one prefix");
    pattern.push(head[index + 1]?.text === "." ? qualified(head.slice(index, (index += 3))) : symbol(head[index++]));
  }
  const [name] = pattern;
  if (pattern.length > 1) return { kind: "rule", pattern, body, start: name.start, end };
  if (name.kind === "qualified") throw new Fault(name, "a definition's name cannot have a prefix");
  return { kind: "definition", name, body, start: name.start, end };
}

export function typedDefinition([head, signature, ...rest]: [
  Token[],
  Tree.SignatureNode,
  Token,
  Tree.Atom[],
  Token,
]): Tree.Declaration {
  const declaration = definitionOrRule([head, ...rest]);
  if (declaration.kind !== "definition")
    throw new Fault(signature, "only a definition can have a signature, and it has one name");
  return { ...declaration, signature };
}

function distinct(fields: readonly Tree.FieldNode[]): readonly Tree.FieldNode[] {
  const seen = new Set<string>();
  for (const field of fields)
    if (seen.size === seen.add(field.name).size) throw new Fault(field, `the name ${quote(field.name)} is here twice`);
  return fields;
}

export function typeDeclaration([{ start }, name, , fields, , { end }]: [
  Token,
  Token,
  Token,
  Tree.FieldNode[],
  Token,
  Token,
]): Tree.Declaration {
  return { kind: "type", name: symbol(name), fields: distinct(fields), start, end };
}

export function signature([{ start }, inputs, , outputs, { end }]: [
  Token,
  Tree.FieldNode[] | null,
  Token,
  Tree.TypeNode[] | null,
  Token,
]): Tree.SignatureNode {
  const quoted = inputs?.find(({ isQuoted }) => isQuoted);
  if (quoted) throw new Fault(quoted, "an input needs a name; only a type's field can be a string");
  return { kind: "signature", inputs: distinct(inputs ?? []), outputs: outputs ?? [], start, end };
}

export function field([[token], , type]: [[Token], Token, Tree.TypeNode]): Tree.FieldNode {
  const isQuoted = token.type === "string";
  return {
    kind: "field",
    name: isQuoted ? token.value! : symbol(token).name,
    isQuoted,
    type,
    start: token.start,
    end: token.end,
  };
}

export function namedType(name: Token, parameters: Tree.TypeNode[], { end }: Token): Tree.TypeNode {
  return { kind: "named", name: symbol(name).name, parameters, start: name.start, end };
}

export function importDeclaration([{ start }, [from], prefix, { end }]: [
  Token,
  [Token],
  Token | null,
  Token,
]): Tree.ImportNode {
  return {
    kind: "import",
    from: leaf(from) as Tree.ImportNode["from"],
    ...(prefix && { prefix: symbol(prefix) }),
    start,
    end,
  };
}

/** A formula that may yet go on. The parser tries it both ways, so it is not turned into a chain until it is closed. */
export type Open =
  | Tree.Formula
  | { readonly kind: "later"; readonly close: () => Tree.Formula }
  | { readonly kind: "open"; readonly before: Open; readonly step: OpenStep }
  | { readonly kind: "prefixed"; readonly operator: Token; readonly operand: Open };
type OpenStep =
  | Tree.Step
  | { readonly kind: "later"; readonly close: () => Tree.Step }
  | { readonly kind: "pending"; readonly operator: Token; readonly operand: Open };

export function closed(formula: Open): Tree.Formula {
  const steps: Tree.Step[] = [];
  for (; formula.kind === "open"; formula = formula.before) {
    const { step } = formula;
    steps.push(
      step.kind === "pending"
        ? applied("binary", step.operator, step.operand)
        : step.kind === "later"
          ? step.close()
          : step,
    );
  }
  const first =
    formula.kind === "prefixed"
      ? applied("unary", formula.operator, formula.operand)
      : formula.kind === "later"
        ? formula.close()
        : formula;
  if (steps.length === 0) return first;
  const { end } = steps[0];
  return { kind: "chain", first, steps: steps.reverse(), start: first.start, end };
}

function applied<const Kind>(kind: Kind, token: Token, open: Open): Omit<Tree.UnaryNode, "kind"> & { kind: Kind } {
  const operand = closed(open);
  return { kind, operator: operator(token), operand, start: token.start, end: operand.end };
}

export function infix([{ start }, formula, { end }]: [Token, Open, Token]): Tree.Atom {
  return { kind: "infix", formula: closed(formula), start, end };
}

export function group([{ start }, formula, { end }]: [Token, Open, Token]): Open {
  return { kind: "group", formula: closed(formula), start, end };
}

export function binary([before, [operator], operand]: [Open, [Token], Open]): Open {
  return { kind: "open", before, step: { kind: "pending", operator, operand } };
}

export function unary([[token], operand]: [[Token], Open]): Open {
  return { kind: "prefixed", operator: token, operand };
}

export function index([before, { start }, operand, { end }]: [Open, Token, Open, Token]): Open {
  return { kind: "open", before, step: { kind: "index", operand: closed(operand), start, end } };
}

export type Arguments = Tree.Step & { readonly kind: "call" };

export function argumentList({ start }: Token, operands: Open[], { end }: Token): Arguments {
  return { kind: "call", operands: operands.map(closed), start, end };
}

export function call([before, step]: [Open, Arguments]): Open {
  if (before.kind === "number" || (before.kind === "sequence" && !before.inBlock)) {
    throw new Fault(before, `a ${before.kind} cannot be called`, { hint: "to multiply, write `*` before the `(`" });
  }
  return { kind: "open", before, step };
}
