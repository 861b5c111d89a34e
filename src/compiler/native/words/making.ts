// Literals, and the words that make a list, a record or a quotation of their operands.
import type { Expression } from "estree";
import { PORTABLE } from "../../ir/operations/strict.js";
import * as b from "../../js/builders.js";
import { itemsOf, originsOf } from "../sorts/parts.js";
import {
  CODE,
  FLAG,
  INTEGER,
  isZeroOr,
  LIST,
  MAP,
  may,
  mayBeZero,
  NEVER,
  only,
  simple,
  TAG,
  union,
} from "../sorts/sort.js";
import { resultOf } from "./numbers.js";
import { always, type Row } from "./row.js";
import { method } from "./use.js";

/** A longer list's elements are not told apart. */
const LONGEST_TUPLE = 16;

export function literalOf(value: string | number | null): Expression {
  return typeof value === "string" ? b.string(value) : value === null ? b.nullLiteral() : b.number(value);
}

const MAKING = { roles: ["kept"], isTotal: always, allocates: true } as const;

export const makingWords: Record<string, Row> = {
  literal: {
    name: "value",
    gives: ({ origins, step }) => origins.constant(step.value!),
    js: ({ step }) => literalOf(step.value!),
    isTotal: always,
  },
  tag: {
    name: "tag",
    gives: () => simple(TAG),
    js: ({ step }) => b.pure(method(b.id("Symbol"), "for", literalOf(step.value!))),
    isTotal: always,
  },
  /** An integer past 2^53 can only be held and compared, which is all that one standing for infinity needs. */
  large: { name: "large", gives: () => simple(TAG), js: ({ step }) => b.number(BigInt(step.value!)), isTotal: always },
  list: {
    ...MAKING,
    name: "list",
    gives: ({ origins, step }, ...items) =>
      items.length === 0 || items.length > LONGEST_TUPLE
        ? origins.list(
            step,
            items.reduce((all, item) => union(all, item), NEVER),
          )
        : origins.fixed(step, LIST, [...items.keys()], items),
    js: (_, ...items) => b.array(items.map(({ js }) => js)),
  },
  /** With `value`, its keys are out of order. */
  record: {
    ...MAKING,
    name: "record",
    gives({ origins, step }, ...values) {
      origins.of(step, MAP).isUnsorted = step.value !== undefined;
      return values.length === 0 ? origins.table(step, NEVER, NEVER) : origins.fixed(step, MAP, step.keys!, values);
    },
    js({ step: { keys }, result }, ...values) {
      if (result.origins[0].isRecord) return b.record(values.map(({ js }, i) => [keys![i] as string, js]));
      const entries = values.map(({ js }, i) => b.array([literalOf(keys![i]), js]));
      return b.construct(b.id("Map"), ...(entries.length > 0 ? [b.array(entries)] : []));
    },
  },
  range: {
    name: "range",
    gives: ({ origins, step }, first, count) =>
      origins.list(step, resultOf("+", only(first, INTEGER), { ...only(count, INTEGER), low: 0 })),
    js: (use, first, count) => use.call("rangeOf", use.integer(first), use.count(count)),
    isTotal: always,
  },
  push: {
    name: "longer",
    gives: ({ origins, step }, list, item) =>
      may(list, LIST) || mayBeZero(list) ? origins.resized(step, list, item) : NEVER,
    js(use, list, item) {
      const own = use.own(list.sort, LIST, use.list(list));
      use.do(use.call("needRoom", method(own, "push", item.js)));
      return own;
    },
    roles: ["resized", "kept"],
    isTotal: (_, list) => isZeroOr(list, LIST),
    allocates: true,
  },
  /** Its operands are what it captures. */
  closure: {
    ...MAKING,
    name: "quoted",
    gives: ({ origins, step }) => Object.assign(origins.of(step, CODE), { code: step.code }).sort,
    js: (use, ...captured) =>
      use.closure(
        use.step.code!,
        captured.map(({ js }) => js),
      ),
    roles: ["shared"],
  },
  /** Calls the first operand on the others. Anything but a function throws. */
  apply: {
    name: "result",
    gives: (question, code, ...given) => question.call(code, given),
    js(use, code, ...given) {
      const fits = originsOf(code.sort, CODE).every(({ arity }) => arity === given.length);
      const misfits = b.binary(b.member(code.js, "length"), "!==", b.number(given.length));
      if (!fits) use.code.push(b.when(misfits, b.statement(use.bail())));
      return use.hold(b.call(code.js, ...given.map(({ js }) => js)), "result");
    },
    roles: ["read", "kept"],
    allocates: true,
  },
  /** An element may be begun twice, so none may be changed in place. */
  "map at once": {
    name: "mapped",
    gives: ({ origins, step, call }, list, code) =>
      origins.list(step, itemsOf(list).kinds === 0 ? NEVER : call(code, [itemsOf(list)])),
    js: (use, list, code) =>
      use.call("nativeMapAtOnce", use.sharingParts(list.sort, use.list(list)), code.js, use.named(PORTABLE)),
    roles: ["spread", "read"],
    allocates: true,
  },
  guessing: { name: "nothing", gives: () => FLAG, js: (use, count) => use.call("guessing", count.js) },
  // Between these, work is done that the rewriter would leave until it was wanted.
  guess: { name: "nothing", gives: () => FLAG, js: (use) => use.call("beginGuess") },
  settle: { name: "nothing", gives: () => FLAG, js: (use) => use.call("endGuess") },
};
