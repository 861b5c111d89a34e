// The words for text, and the way to call any other word of the library.
import type { Expression } from "estree";
import * as b from "../../js/builders.js";
import { library } from "../../library/library.js";
import { itemsOf } from "../sorts/parts.js";
import {
  ANY_INTEGER,
  ANY_NUMBER,
  FLAG,
  is,
  isWithin,
  NULL,
  NUMBER,
  numbers,
  only,
  simple,
  TEXT,
  union,
  type Sort,
} from "../sorts/sort.js";
import { type Question, type Row } from "./row.js";
import { test } from "./tests.js";
import { method, type Held, type Use } from "./use.js";

/** A text has surrogates only if one that it was made from has. */
const madeFrom = (_: unknown, ...sorts: Sort[]): Sort =>
  union(simple(TEXT), ...sorts.map((sort) => only(union(sort, itemsOf(sort)), TEXT)));
const piecesFrom = ({ origins, step }: Question, text: Sort): Sort => origins.list(step, madeFrom(0, text));
const areTexts = (_: unknown, ...sorts: Sort[]): boolean => sorts.every((sort) => is(sort, TEXT));
/** No surrogate pair can be split where it starts or ends. */
const isNarrow = ({ sort }: Held): boolean => sort.origins.length === 0;

function byHelper(helper: string, name: string, gives: Row["gives"]): Row {
  return { name, gives, js: (use, ...texts) => use.call(helper, ...texts.map((text) => use.text(text))) };
}

function byMethod(name: string): Row {
  return { name: "text", gives: madeFrom, js: (use, text) => method(use.text(text), name), isTotal: areTexts };
}

function atEnd(name: string, helper: string): Row {
  const js = (use: Use, text: Held, part: Held): Expression =>
    isNarrow(part) ? method(use.text(text), name, use.text(part)) : use.call(helper, use.text(text), use.text(part));
  return test(() => FLAG, js, { isTotal: areTexts });
}

function padding(helper: string): Row {
  return {
    name: "text",
    gives: madeFrom,
    js: (use, text, width, filler) => use.call(helper, use.text(text), use.count(width), use.text(filler)),
  };
}

const isBelowSurrogates = (code: Sort): boolean => isWithin(code, 0, 0xd7ff);

function resultOfWord(question: Question, operands: Sort[]): Sort {
  const { origins, step } = question;
  const name = step.value as string;
  const results: Record<string, () => Sort> = {
    int: () => ANY_INTEGER,
    text: () => (name === "from_utf8" ? origins.wideText : madeFrom(0, ...operands)),
    "list<int>": () => origins.list(step, numbers(0, 255)),
    any: () => origins.anything(step),
  };
  return results[library.get(name)!.kinds.split("-- ")[1]]();
}

/** The words that have no native form. */
export const BORROWED = new Set("modpow from_utf8 hex from_hex base64 from_base64 from_json".split(" "));

export const textWords: Record<string, Row> = {
  chars: byHelper("pointsIn", "characters", piecesFrom),
  lines: byHelper("linesIn", "lines", piecesFrom),
  words: byHelper("wordsIn", "words", piecesFrom),
  split: byHelper("piecesOf", "pieces", piecesFrom),
  replace: byHelper("replacedIn", "text", madeFrom),
  trim: byMethod("trim"),
  upper: byMethod("toUpperCase"),
  lower: byMethod("toLowerCase"),
  starts_with: atEnd("startsWith", "startsAs"),
  ends_with: atEnd("endsWith", "endsAs"),
  code: byHelper("codeIn", "code", () => numbers(0, 0x10ffff)),
  parse_int: byHelper("integerIn", "integer", () => ANY_INTEGER),
  parse_number: byHelper("decimalIn", "number", () => ANY_NUMBER),
  utf8: byHelper("bytesOf", "bytes", ({ origins, step }) => origins.list(step, numbers(0, 255))),
  join: {
    name: "text",
    gives: madeFrom,
    js: (use, list, separator) =>
      is(itemsOf(list.sort), TEXT)
        ? method(use.list(list), "join", use.text(separator))
        : use.call("joinedWith", use.list(list), use.text(separator)),
  },
  from_code: {
    name: "character",
    gives: ({ origins }, code) => (isBelowSurrogates(code) ? simple(TEXT) : origins.wideText),
    // It throws at any other number.
    js: (use, code) => method(b.id("String"), "fromCodePoint", use.number(code)),
  },
  show: {
    name: "text",
    gives: (_, value) => madeFrom(_, only(value, TEXT)),
    js: (use, { js, sort }) =>
      is(sort, NUMBER | TEXT | NULL) ? b.call(b.id("String"), js) : use.whole(sort, use.call("shownAny", js)),
  },
  pad_left: padding("paddedLeft"),
  pad_right: padding("paddedRight"),
  try_parse_number: byHelper("decimalOrNull", "number", () => union(ANY_NUMBER, simple(NULL))),
  /** The library's word that `value` names. */
  borrowed: {
    name: "result",
    gives: (question, ...operands) => resultOfWord(question, operands),
    js: (use, ...operands) =>
      use.whole(
        union(...operands.map(({ sort }) => sort)),
        use.call("byWord", use.named(`$${use.step.value}`), ...operands.map(({ js }) => js)),
      ),
  },
  fixed: {
    name: "text",
    gives: () => simple(TEXT),
    // It throws at too many places.
    js: (use, number, places) => method(use.hold(use.number(number), "number"), "toFixed", use.count(places)),
  },
};
