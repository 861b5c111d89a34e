// The grammar's actions for blocks. A rule that may yet go on is completed again at each token, so it does its work later.
import { closed, leaf, operator, symbol, type Arguments, type Open } from "./build.js";
import type { Token } from "./token.js";
import type * as Tree from "./tree.js";

type Linked<Item> = { readonly earlier: Linked<Item>; readonly item: Item } | null;
type Later = () => Tree.Pattern;
type Named<Value> = [name: Token, value?: Value];

export function linked<Item>([earlier, item]: [Linked<Item>, Item | null]): Linked<Item> {
  return item === null ? earlier : { earlier, item };
}

function unlinked<Item>(list: Linked<Item>): Item[] {
  const items: Item[] = [];
  for (; list; list = list.earlier) items.push(list.item);
  return items.reverse();
}

const later = (close: () => Tree.Formula): Open => ({ kind: "later", close });
const withLast = <Item>(earlier: Item[], last: Item | null): Item[] => (last ? [...earlier, last] : earlier);

export function body([{ start }, statements, { end }]: [Token, Linked<Open>, Token]): Tree.BodyNode {
  return { kind: "body", statements: unlinked(statements).map(closed), start, end };
}

export function block(parts: [Token, Linked<Open>, Token]): Tree.Atom {
  return { kind: "block", body: body(parts), start: parts[0].start, end: parts[2].end };
}

export function declaration([[{ text, start }], pattern, , open]: [[Token], Later, Token, Open]): Open {
  return later(() => {
    const value = closed(open);
    return { kind: text as "def" | "var", pattern: pattern(), value, start, end: value.end };
  });
}

type Place = [Open, Token];

export const firstPlace = (place: Place): Linked<Place> => linked([null, place]);
export const nextPlace = ([earlier, ...place]: [Linked<Place>, ...Place]): Linked<Place> => linked([earlier, place]);

export function assignment([places, last]: [Linked<Place>, Open]): Open {
  return later(() =>
    unlinked(places).reduceRight((value, [open, token]): Tree.Formula => {
      const place = closed(open);
      return { kind: "assign", place, operator: operator(token), value, start: place.start, end: value.end };
    }, closed(last)),
  );
}

export function jump([{ text, start, end }, open]: [Token, Open?]): Open {
  return later(() => {
    const value = open && closed(open);
    return { kind: text as "return", ...(value && { value }), start, end: value?.end ?? end };
  });
}

export function field([before, [{ text, start }], name]: [Open, [Token], Token]): Open {
  return {
    kind: "open",
    before,
    step: { kind: "field", name: symbol(name), isDotted: text === ".", start, end: name.end },
  };
}

export function send([before, { start }, verb, { operands, end }]: [Open, Token, Token, Arguments]): Open {
  return { kind: "open", before, step: { kind: "send", verb: symbol(verb), operands, start, end } };
}

export function match([before, [token], open]: [Open, [Token], Later]): Open {
  function close(): Tree.Step {
    const pattern = open();
    return { kind: "match", operator: operator(token), pattern, start: token.start, end: pattern.end };
  }
  return { kind: "open", before, step: { kind: "later", close } };
}

export function list([{ start }, earlier, last, { end }]: [Token, Open[], Open | null, Token]): Open {
  return { kind: "list", items: withLast(earlier, last).map(closed), start, end };
}

export function map([{ start }, earlier, last, , { end }]: [Token, Open[][], Open[], unknown, Token]): Open {
  const entries = [...earlier, last].map(([key, value]) => [closed(key), closed(value)] as const);
  return { kind: "map", entries, start, end };
}

function member<Value>(token: Token, value: Value): Tree.Member<Value> {
  return { name: token.value ?? symbol(token).name, value, start: token.start, end: token.end };
}

export function record([{ start }, earlier, last, { end }]: [Token, Named<Open>[], Named<Open> | null, Token]): Open {
  const members = withLast(earlier, last).map(([name, value]) => member(name, value ? closed(value) : symbol(name)));
  return { kind: "record", members, start, end };
}

export function fn([{ start }, parameters, body]: [Token, Linked<Later>, Tree.BodyNode]): Open {
  return { kind: "fn", parameters: unlinked(parameters).map((pattern) => pattern()), body, start, end: body.end };
}

export function branch([{ start }, , test, , body]: [
  Token,
  Token,
  Open,
  Token,
  Tree.BodyNode,
]): Tree.Arm<Tree.Formula> {
  return { test: closed(test), body, start, end: body.end };
}

export function choice([branches, last]: [Linked<Tree.Arm<Tree.Formula>>, [Token, Tree.BodyNode] | null]): Open {
  return later(() => {
    const arms = unlinked(branches);
    return {
      kind: "if",
      arms,
      ...(last && { otherwise: last[1] }),
      start: arms[0].start,
      end: (last?.[1] ?? arms.at(-1)!).end,
    };
  });
}

export function matchCase([{ start }, pattern, body]: [Token, Later, Tree.BodyNode]): Tree.Arm<Tree.Pattern> {
  return { test: pattern(), body, start, end: body.end };
}

export function switchOver([{ start }, , subject, , , arms, { end }]: [
  Token,
  Token,
  Open,
  Token,
  Token,
  Tree.Arm<Tree.Pattern>[],
  Token,
]): Open {
  return { kind: "switch", subject: closed(subject), arms, start, end };
}

export function whileLoop(parts: Parameters<typeof branch>[0]): Open {
  return { kind: "while", ...branch(parts) };
}

export function forLoop([{ start }, key, pattern, , items, body]: [
  Token,
  [Later] | null,
  Later,
  Token,
  Open,
  Tree.BodyNode,
]): Open {
  return {
    kind: "for",
    ...(key && { key: key[0]() }),
    pattern: pattern(),
    items: closed(items),
    body,
    start,
    end: body.end,
  };
}

export function namePattern([[token]]: [[Token]]): Later {
  const { text, start, end } = token;
  if (["null", "true", "false"].includes(text)) return equalTo([token, leaf(token) as Tree.Formula]);
  return () =>
    text === "_" ? { kind: "wildcard", start, end } : { kind: "binding", name: symbol(token).name, start, end };
}

export function equalTo([{ start }, open]: [Token, Open]): Later {
  return () => {
    const value = closed(open);
    return { kind: "equal", value, start, end: value.end };
  };
}

export function guarded([inner, , , test, { end }]: [Later, Token, Token, Open, Token]): Later {
  const pattern = inner();
  const node: Tree.Pattern = { kind: "guarded", pattern, test: closed(test), start: pattern.start, end };
  return () => node;
}

export function listPattern([{ start }, earlier, last, close, more]: [
  Token,
  Later[],
  Later | null,
  Token,
  Later | null,
]): Later {
  const [items, rest] = [withLast(earlier, last).map((item) => item()), more?.()];
  return () => ({ kind: "listPattern", items, ...(rest && { rest }), start, end: (rest ?? close).end });
}

export function recordPattern([{ start }, earlier, last, { end }]: [
  Token,
  Named<Later>[],
  Named<Later> | null,
  Token,
]): Later {
  const members = withLast(earlier, last).map(([name, value]) => member(name, (value ?? namePattern([[name]]))()));
  return () => ({ kind: "recordPattern", members, start, end });
}
