// A direct interpreter of blocks, which shares only the parser with the compiler. It has what the random blocks use.
// A list is an array, a map a Map, a function a function, and the empty ones are 0.

export class Fault extends Error {}

class Jump {
  constructor(kind, value) {
    Object.assign(this, { kind, value });
  }
}

function fault() {
  throw new Fault();
}

const isTrue = (a) => a !== 0 && a !== "" && a !== null;
const isList = (a) => a === 0 || Array.isArray(a);
const isMap = (a) => a === 0 || a instanceof Map;
const number = (a) => (typeof a === "number" ? a : fault());
const items = (a) => (isList(a) ? a || [] : fault());
const entries = (a) => (isMap(a) ? [...(a || [])] : fault());
const list = (elements) => (elements.length > 0 ? elements : 0);
const byKey = ([a], [b]) => (typeof a !== typeof b ? (typeof a === "number" ? -1 : 1) : a < b ? -1 : 1);
const map = (pairs) => (pairs.length > 0 ? new Map([...new Map(pairs)].sort(byKey)) : 0);
const sizeOf = (a) => (typeof a === "string" ? [...a].length : isMap(a) ? entries(a).length : items(a).length);
const call = (f, args) => (typeof f === "function" ? f(args) : fault());

export function print(a) {
  if (Array.isArray(a)) return `[${a.map(print).join(";")}]`;
  if (a instanceof Map) return `[${Array.from(a, (pair) => pair.map(print).join("=")).join(";")}]`;
  return typeof a === "number" ? String(a).replace("-", "_") : JSON.stringify(a);
}

function plus(a, b) {
  if (typeof a === typeof b && (typeof a === "number" || typeof a === "string")) return a + b;
  return isList(a) && isList(b) ? list([...items(a), ...items(b)]) : map([...entries(a), ...entries(b)]);
}

const OPERATORS = {
  "+": plus,
  "-": (a, b) => number(a) - number(b),
  "*": (a, b) => number(a) * number(b) + 0,
  "%": (a, b) => (number(a) % (number(b) || fault())) + 0,
  "%%": (a, b) => ((number(a) % (number(b) || fault())) + b) % b,
  "==": (a, b) => Number(print(a) === print(b)),
  "!=": (a, b) => Number(print(a) !== print(b)),
  "<": (a, b) => Number(number(a) < number(b)),
  ">=": (a, b) => Number(number(a) >= number(b)),
  "<=>": (a, b) => Number(number(a) === number(b)),
  "..!": (a, b) => list(Array.from({ length: number(b) - number(a) }, (_, i) => a + i)),
};

const WORDS = {
  size: sizeOf,
  show: (a) => String(number(a)),
  push: (a, b) => [...items(a), b],
  take: (a, count) => list(items(a).slice(0, count)),
  filter: (a, f) => list(items(a).filter((element) => isTrue(call(f, [element])))),
  fold: (a, start, f) => items(a).reduce((total, element) => call(f, [total, element]), start),
  assert: (test) => (isTrue(test) ? null : fault()),
};

/** Nothing if it is not there. */
function at(a, key) {
  if (isMap(a)) return a === 0 ? undefined : a.get(key);
  return (typeof a === "string" ? [...a] : items(a))[number(key)];
}

const present = (value) => (value === undefined ? fault() : value);

function changed(a, [key, ...deeper], value) {
  if (key === undefined) return value;
  const inner = deeper.length > 0 ? changed(present(at(a, key)), deeper, value) : value;
  return Array.isArray(a) ? (present(at(a, key)), a.with(key, inner)) : map([...entries(a), [key, inner]]);
}

/** A scope is an object whose prototype is the one around it, and each variable is a box. */
const within = (scope) => Object.create(scope);

function matches(pattern, value, scope) {
  switch (pattern.kind) {
    case "binding":
      scope[pattern.name] = { value };
      return true;
    case "equal":
      return print(value) === print(evaluate(pattern.value, scope));
    case "guarded":
      return matches(pattern.pattern, value, scope) && isTrue(evaluate(pattern.test, scope));
    case "listPattern": {
      const { length } = pattern.items;
      if (!isList(value) || (pattern.rest ? sizeOf(value) < length : sizeOf(value) !== length)) return false;
      if (!pattern.items.every((item, i) => matches(item, value[i], scope))) return false;
      return !pattern.rest || matches(pattern.rest, list(items(value).slice(length)), scope);
    }
    case "recordPattern":
      return (
        isMap(value) &&
        pattern.members.every(
          ({ name, value: part }) => at(value, name) !== undefined && matches(part, at(value, name), scope),
        )
      );
    default:
      return true;
  }
}

/** `guarded` is the scope for what a `=~` binds. */
function chain({ first, steps }, outer, guarded, isOptional) {
  const scope = guarded ?? within(outer);
  const isWord = first.kind === "symbol" && !outer[first.name] && steps[0].kind === "call";
  const all = (operands) => operands.map((operand) => evaluate(operand, scope));
  const isOr = (step) => step.operator?.spelling === "??";
  let value = isWord ? WORDS[first.name](...all(steps[0].operands)) : evaluate(first, scope, scope, isOr(steps[0]));
  for (let i = Number(isWord); i < steps.length; i++) {
    const [step, next] = [steps[i], steps[i + 1]];
    const mayLack = next ? isOr(next) : isOptional;
    const found = (element) => (mayLack ? (element ?? null) : present(element));
    const spelling = step.operator?.spelling;
    if (step.kind === "field" && next?.kind === "call")
      value = WORDS[step.name.name](value, ...all(steps[++i].operands));
    else if (step.kind === "field") value = found(isMap(value) ? at(value, step.name.name) : fault());
    else if (step.kind === "index") value = found(at(value, evaluate(step.operand, scope)));
    else if (step.kind === "call") value = call(value, all(step.operands));
    else if (spelling === "=~") value = Number(matches(step.pattern, value, scope));
    else if (spelling === "!~") value = Number(!matches(step.pattern, value, within(scope)));
    else if (spelling === "&&") value = isTrue(value) ? evaluate(step.operand, scope, scope) : value;
    else if (spelling === "||") value = isTrue(value) ? value : evaluate(step.operand, outer);
    else if (spelling === "??") value ??= evaluate(step.operand, outer, undefined, mayLack);
    else value = OPERATORS[spelling](value, evaluate(step.operand, scope));
  }
  return value;
}

function assign({ place, operator, value }, scope) {
  const box = scope[(place.first ?? place).name];
  const keys = (place.steps ?? []).map((step) => step.name?.name ?? evaluate(step.operand, scope));
  const combine = OPERATORS[operator.spelling.slice(0, -1)];
  const old = combine && keys.reduce((whole, key) => present(at(whole, key)), box.value);
  const result = combine ? combine(old, evaluate(value, scope)) : evaluate(value, scope);
  box.value = changed(box.value, keys, result);
  return result;
}

/** Gives what `work` does, or what a jump of some kind brings. */
function catching(kind, work) {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Jump && thrown.kind === kind) return thrown.value;
    throw thrown;
  }
}

function closure({ parameters, body }, scope) {
  const captured = Object.create(null);
  for (const name in scope) captured[name] = { value: scope[name].value };
  return (args) => {
    const inner = within(captured);
    if (!parameters.every((pattern, i) => matches(pattern, args[i], inner))) fault();
    return catching("return", () => evaluate(body, inner));
  };
}

function firstArm(arms, scope, holds, otherwise) {
  for (const { test, body } of arms) {
    const inner = within(scope);
    if (holds(test, inner)) return evaluate(body, inner);
  }
  return otherwise();
}

function forLoop({ key, pattern, items: source, body }, scope) {
  const value = evaluate(source, scope);
  const pairs = isMap(value) ? entries(value) : [...(typeof value === "string" ? [...value] : items(value)).entries()];
  catching("break", () => {
    for (const [index, element] of pairs) {
      const inner = within(scope);
      if ((key && !matches(key, index, inner)) || !matches(pattern, element, inner)) fault();
      catching("continue", () => evaluate(body, inner));
    }
  });
}

function evaluate(node, scope, guarded, isOptional) {
  const value = (inner) => evaluate(inner, scope);
  switch (node.kind) {
    case "number":
      return Number(node.digits);
    case "string":
      return node.value;
    case "symbol":
      return node.name === "null" ? null : scope[node.name].value;
    case "group":
      return evaluate(node.formula, scope, guarded, isOptional);
    case "unary":
      return node.operator.spelling === "!" ? Number(!isTrue(value(node.operand))) : 0 - number(value(node.operand));
    case "chain":
      return chain(node, scope, guarded, isOptional);
    case "list":
      return list(node.items.map(value));
    case "record":
      return map(node.members.map((member) => [member.name, value(member.value)]));
    case "map":
      return map(node.entries.map((pair) => pair.map(value)));
    case "body": {
      const inner = within(scope);
      return node.statements.reduce((_, statement) => evaluate(statement, inner), null);
    }
    case "def":
    case "var":
      return matches(node.pattern, value(node.value), scope) ? null : fault();
    case "assign":
      return assign(node, scope);
    case "if":
      return firstArm(
        node.arms,
        scope,
        (test, inner) => isTrue(evaluate(test, inner, inner)),
        () => (node.otherwise ? value(node.otherwise) : null),
      );
    case "switch": {
      const subject = value(node.subject);
      return firstArm(node.arms, scope, (pattern, inner) => matches(pattern, subject, inner), fault);
    }
    case "while":
      catching("break", () => {
        for (let inner; isTrue(evaluate(node.test, (inner = within(scope)), inner));)
          catching("continue", () => evaluate(node.body, inner));
      });
      return null;
    case "for":
      forLoop(node, scope);
      return null;
    case "fn":
      return closure(node, scope);
    default:
      throw new Jump(node.kind, node.value ? value(node.value) : null);
  }
}

export function interpretBlock({ body }, parameters) {
  const scope = Object.create(null);
  for (const [name, value] of Object.entries(parameters)) scope[name] = { value };
  return catching("return", () => evaluate(body, scope));
}
