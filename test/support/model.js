// The kernel language as its definition reads, with plain arrays and no cleverness. It shares nothing with the runtime.
// An expression is an array of atoms, and a pair is [key, value].

/** Thrown for a value too large to spell out, so that a test can pass over it. */
export class TooLarge extends Error {}
const MOST = 6000;

function fitting(count) {
  if (count > MOST) throw new TooLarge();
  return count;
}

const BLANK = [[], []];
const times = (count, make) => Array.from({ length: fitting(count) }, (_, i) => make(i));

export const sequence = (pairs, negative = false) => ({
  kind: "sequence",
  pairs,
  negative: negative && fitting(pairs.length) > 0,
});
export const number = (n) => sequence(Array(fitting(Math.abs(n))).fill(BLANK), n < 0);
export const text = (characters) => [...characters].map((spelling) => ({ kind: "character", spelling }));
export const symbol = (spelling) => ({ kind: "symbol", spelling });
export const operator = (spelling) => ({ kind: "operator", spelling });
/** Each parameter is an atom that `parameter` made, and is known by its identity. */
export const lambda = (parameters, eager, body) => ({ kind: "lambda", parameters, eager, body });
export const parameter = (spelling) => ({ kind: "parameter", spelling });
/** A definition that can reach itself. Its body is filled in afterwards. */
export const recursiveName = (spelling) => ({ kind: "symbol", spelling, body: [] });

const size = (a) => a.pairs.length;
const signedSize = (a) => (a.negative ? -size(a) : size(a));
const isBlank = ([key, value]) => key.length + value.length === 0;

// Order

const RANKS = ["sequence", "character", "symbol", "operator", "lambda", "parameter"];
const codePoints = (spelling) => [...spelling].map((character) => character.codePointAt(0));

function compareLists(a, b, compareItems) {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareItems(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** `scopes` lists, for each side, the parameters in scope from the nearest outward. */
export function compare(a, b, scopes = [[], []]) {
  return compareLists(a, b, (x, y) => compareAtoms(x, y, scopes));
}

export const comparePairs = (p, q, scopes) => compare(p[0], q[0], scopes) || compare(p[1], q[1], scopes);

function compareAtoms(a, b, scopes) {
  if (a.kind !== b.kind) return RANKS.indexOf(a.kind) - RANKS.indexOf(b.kind);
  if (a.kind === "sequence")
    return signedSize(a) - signedSize(b) || compareLists(a.pairs, b.pairs, (p, q) => comparePairs(p, q, scopes));
  if (a.kind === "parameter") return scopes[0].indexOf(a) - scopes[1].indexOf(b);
  if (a.kind === "lambda") {
    const inner = [a, b].map(({ parameters }, side) => [...parameters, ...scopes[side]]);
    return a.parameters.length - b.parameters.length || a.eager - b.eager || compare(a.body, b.body, inner);
  }
  return compareLists(codePoints(a.spelling), codePoints(b.spelling), (x, y) => x - y) || !!a.body - !!b.body;
}

// Operators

const joinAll = (expressions) => (fitting(expressions.reduce((n, { length }) => n + length, 0)), expressions.flat());
const joinPairs = (p, q) => [joinAll([p[0], q[0]]), joinAll([p[1], q[1]])];
const greaterPair = (p, q) => (comparePairs(p, q) < 0 ? q : p);
const sorted = (pairs) => pairs.toSorted((p, q) => comparePairs(p, q));
const mapPairs = (a, change) => sequence(a.pairs.map(change), a.negative);
const desolved = (a) => joinAll(a.pairs.flat());
const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));

function zip(a, b, sizing, meet) {
  const pairs = times(size(sizing), (i) => meet(a.pairs[i] ?? BLANK, b.pairs[i] ?? BLANK));
  return sequence(pairs, a.negative);
}

/** The pairs of a that a copy in b accounts for, and the others. */
function partition(a, b) {
  const [shared, others, unused] = [[], [], sorted(b.pairs).reverse()];
  for (const pair of sorted(a.pairs)) {
    while (unused.length > 0 && comparePairs(unused.at(-1), pair) < 0) unused.pop();
    if (unused.length > 0 && comparePairs(unused.at(-1), pair) === 0) shared.push(pair) && unused.pop();
    else others.push(pair);
  }
  return { shared, others };
}

function substitute(expression, isTarget, replacement) {
  const inside = (inner) => substitute(inner, isTarget, replacement);
  const parts = expression.map((atom) => {
    if (isTarget(atom)) return replacement;
    if (atom.kind === "sequence") return [mapPairs(atom, (pair) => (isBlank(pair) ? pair : pair.map(inside)))];
    if (atom.kind !== "lambda" || atom.parameters.some(isTarget)) return [atom];
    return [lambda(atom.parameters, atom.eager, inside(atom.body))];
  });
  return joinAll(parts);
}

export const unary = {
  "-": (a) => sequence(a.pairs, !a.negative),
  "`": (a) => sequence(a.pairs.toReversed(), a.negative),
  "~": (a) => mapPairs(a, ([, value], i) => [[number(i)], value]),
  ":": (a) => mapPairs(a, ([key, value]) => [value, key]),
  "#": (a) => mapPairs(a, ([, value]) => [[], value]),
  "'"(a) {
    const pairs = [];
    for (const [key, value] of sorted(a.pairs)) {
      const isRepeat = pairs.length > 0 && compare(pairs.at(-1)[0], key) === 0;
      pairs.push([key, isRepeat ? joinAll([pairs.pop()[1], value]) : value]);
    }
    return sequence(pairs, a.negative);
  },
  "\\"(a) {
    const pairs = joinAll(a.pairs.map(([key]) => key)).map((atom) => [[atom], []]);
    return sequence(pairs, a.negative);
  },
  "!": (a) => a,
};

export const binary = {
  "+"(a, b) {
    if (a.negative === b.negative) return sequence(joinAll([a.pairs, b.pairs]), a.negative);
    if (size(a) > size(b)) return sequence(a.pairs.slice(0, size(a) - size(b)), a.negative);
    return sequence(b.pairs.slice(size(a)), b.negative);
  },
  "*"(a, b) {
    const pairs = times(size(a) * size(b), (i) => joinPairs(a.pairs[Math.floor(i / size(b))], b.pairs[i % size(b)]));
    return sequence(pairs, a.negative !== b.negative);
  },
  "|"(a, b) {
    if (a.negative !== b.negative) return a.negative ? b : a;
    return zip(a, b, signedSize(a) > signedSize(b) ? a : b, joinPairs);
  },
  "&"(a, b) {
    if (a.negative !== b.negative) return a.negative ? a : b;
    return zip(a, b, signedSize(a) < signedSize(b) ? a : b, greaterPair);
  },
  "%"(a, b) {
    if (size(a) === 0 || size(b) === 0) return number(0);
    if (a.negative === b.negative) return sequence(a.pairs.slice(0, size(a) % size(b)), a.negative);
    return sequence(b.pairs.slice(0, (size(b) - (size(a) % size(b))) % size(b)), b.negative);
  },
  "/"(a, b) {
    if (size(a) === 0) return a;
    const g = gcd(size(a), size(b));
    const m = size(a) / g;
    const pairs = times(m, (i) => a.pairs[i * g + Math.floor((i * g) / m)]);
    return sequence(pairs, a.negative !== b.negative);
  },
  "<"(a, b) {
    if (!a.negative && !b.negative) return sequence(sorted(joinAll([a.pairs, b.pairs])));
    if (a.negative && b.negative) return sequence(partition(a, b).shared);
    return sequence((b.negative ? partition(a, b) : partition(b, a)).others);
  },
  ">"(a, b) {
    fitting((size(a) * size(b)) / 20);
    const table = sorted(a.pairs);
    const valuesOf = (key) => table.filter((pair) => compare(pair[0], key) === 0).map(([, value]) => [value, []]);
    return mapPairs(b, ([key, value]) => [[sequence(valuesOf(key))], value]);
  },
  "?": (a, b) => number(compare([a], [b]) === 0 ? 1 : 0),
  "@": (a, b) => mapPairs(a, (pair) => pair.map((expression) => advance(expression, size(b)))),
  "^"(a, b) {
    const replacements = b.pairs.filter(([key]) => key.length === 1 && key[0].kind === "symbol" && !key[0].body);
    fitting((size(a) * replacements.length) / 20);
    for (const [[{ spelling }], value] of replacements)
      [a] = substitute([a], (atom) => atom.kind === "symbol" && !atom.body && atom.spelling === spelling, value);
    return a;
  },
};

// Rewriting

function bind({ parameters, eager, body }, operand) {
  const bound = substitute(body, (atom) => atom === parameters.at(-1), eager ? desolved(operand) : [operand]);
  return parameters.length > 1 ? [lambda(parameters.slice(0, -1), eager, bound)] : bound;
}

/** How many operands an atom takes and what it makes of them, or nothing if it never fires. */
function actionOf(atom) {
  if (atom.kind === "lambda") return [1, (a) => bind(atom, a)];
  if (atom.kind === "symbol" && atom.body) return [0, () => atom.body];
  if (atom.kind !== "operator") return undefined;
  if (atom.spelling === ".") return [1, desolved];
  if (atom.spelling in unary) return [1, (a) => [unary[atom.spelling](a)]];
  return [2, (a, b) => [binary[atom.spelling](a, b)]];
}

/** An expression one step on, or nothing if it is in normal form. */
export function step(expression) {
  const parts = expression.map((atom) => [atom]);
  let hasFired = false;
  expression.forEach((atom, i) => {
    const [count, act] = actionOf(atom) ?? [];
    const operands = act && i >= count ? expression.slice(i - count, i) : undefined;
    if (!operands?.every(({ kind }) => kind === "sequence")) return;
    parts.fill([], i - count, i)[i] = act(...operands);
    hasFired = true;
  });
  return hasFired ? joinAll(parts) : undefined;
}

let nesting = 0;

/** Gives up on a program that runs for long, or that recurses deeply through `@`. */
function advance(expression, steps) {
  try {
    fitting(++nesting * 1000);
    for (let taken = 0, next; taken < steps && (next = step(expression)); taken++) {
      fitting(taken * 50);
      expression = next;
    }
    return expression;
  } finally {
    nesting--;
  }
}

export const normalForm = (expression) => advance(expression, Infinity);

// Printing

const ESCAPES = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const isControl = (character) => character < " " || character === "\x7f";
const escaped = (c) => ESCAPES[c] ?? (isControl(c) ? `\\u{${c.codePointAt(0).toString(16)}}` : c);

/** `names` gives the name chosen for each parameter in scope. */
export function print(expression, names = new Map()) {
  const isCharacter = (i) => expression[i]?.kind === "character";
  const parts = expression.map((atom, i) => {
    const space = i > 0 ? " " : "";
    if (!isCharacter(i)) return space + printAtom(atom, names);
    return (isCharacter(i - 1) ? "" : `${space}"`) + escaped(atom.spelling) + (isCharacter(i + 1) ? "" : '"');
  });
  return parts.join("");
}

function printAtom(atom, names) {
  if (atom.kind === "lambda") return printLambda(atom, names);
  if (atom.kind !== "sequence") return names.get(atom) ?? atom.spelling;
  const sign = atom.negative ? "_" : "";
  if (atom.pairs.every(isBlank)) return sign + size(atom);
  const printPair = ([key, value]) =>
    key.length > 0 && value.length === 0 ? print(key, names) : `${print(key, names)}=${print(value, names)}`;
  return `${sign}[${atom.pairs.map(printPair).join(";")}]`;
}

function freeAtoms(expression) {
  return expression.flatMap((atom) => {
    if (atom.kind === "sequence") return freeAtoms(atom.pairs.filter((pair) => !isBlank(pair)).flat(2));
    if (atom.kind === "lambda") return freeAtoms(atom.body).filter((inner) => !atom.parameters.includes(inner));
    return atom.kind === "symbol" || atom.kind === "parameter" ? [atom] : [];
  });
}

function printLambda(atom, outerNames) {
  const free = freeAtoms([atom]).map((inner) => outerNames.get(inner) ?? inner.spelling);
  const chosen = atom.parameters.map(({ spelling }) => spelling);
  const names = new Map(outerNames);
  atom.parameters.forEach((own, i) => {
    const taken = [...free, ...chosen.toSpliced(i, 1)];
    for (let suffix = 1; taken.includes(chosen[i]); suffix++) chosen[i] = `${own.spelling}_${suffix}`;
    names.set(own, chosen[i]);
  });
  return `{${chosen.join(" ")}${atom.eager ? "==" : "="}${print(atom.body, names)}}`;
}
