// The strict library's words that run a quotation on each element at once.

import { decline } from "../fault.js";
import { checkHeld } from "../limits.js";
import { addOwned } from "../lists.js";
import { compare } from "../order.js";
import { preview } from "../preview.js";
import { ASCENDING, leaf, sizeOf, withOrder, type Tree } from "../tree/node.js";
import { share } from "../tree/share.js";
import { NULL, Run, type Operand, type Outcome } from "../values.js";
import { Groups, mapOf, placesInOrder } from "./entries.js";
import { $keys, $values } from "./maps.js";
import { asList, asQuotation, elementAt, elementsOf, flag, isList, isTrue, walkedSize } from "./operands.js";

/** `step` may give an outcome, which ends the walk. */
function walk(
  a: Operand,
  quotation: Operand,
  step: (result: Operand, element: Operand) => Outcome | void,
  end: () => Outcome,
  mayStop = false,
): Outcome {
  const [list, code] = [asList(a), asQuotation(quotation)];
  const size = mayStop ? sizeOf(list) : walkedSize(list);
  let stepped = 0;
  function from(index: number): Outcome {
    if (index >= size) return end();
    const element = elementAt(list, index);
    return new Run(code, [element], (result) => {
      // Reading the next element may be interrupted, and this is then called again.
      const outcome = stepped > index ? undefined : step(result, element);
      stepped = index + 1;
      return outcome ?? from(index + 1);
    });
  }
  return from(0);
}

/** Gathers all the results, for a word that needs them all. */
function withResults(list: Operand, quotation: Operand, end: (results: Operand[]) => Outcome): Outcome {
  const results: Operand[] = [];
  checkHeld("hold", sizeOf(asList(list)));
  return walk(
    list,
    quotation,
    (result) => void results.push(result),
    () => end(results),
  );
}

export function $fold(a: Operand, start: Operand, quotation: Operand): Outcome {
  const [list, code] = [asList(a), asQuotation(quotation)];
  const size = walkedSize(list);
  const from = (index: number, state: Operand): Outcome =>
    index < size ? new Run(code, [state, elementAt(list, index)], (next) => from(index + 1, next)) : state;
  return from(0, start);
}

export function $filter(list: Operand, test: Operand): Outcome {
  const kept: Operand[] = [];
  return walk(
    list,
    test,
    (result, element) => void (isTrue(result) && checkHeld("hold", kept.push(element))),
    () => leaf(kept),
  );
}

export function $count(list: Operand, test: Operand): Outcome {
  let count = 0;
  return walk(
    list,
    test,
    (result) => void (count += flag(isTrue(result))),
    () => count,
  );
}

export const $find = (list: Operand, test: Operand): Outcome =>
  walk(
    list,
    test,
    (result, element) => (isTrue(result) ? element : undefined),
    () => NULL,
    true,
  );
export const $any = (list: Operand, test: Operand): Outcome =>
  walk(
    list,
    test,
    (result) => (isTrue(result) ? 1 : undefined),
    () => 0,
    true,
  );
export const $all = (list: Operand, test: Operand): Outcome =>
  walk(
    list,
    test,
    (result) => (isTrue(result) ? undefined : 0),
    () => 1,
    true,
  );

// Each of these takes a list, and what the quotation gave for each of its elements.

export function flattenedResults(_: Operand, results: Operand): Tree {
  const lists = elementsOf(results).map((result) =>
    isList(result) ? result : decline(`needs a list from its quotation, not ${preview(result)}`),
  );
  return share(lists.reduce(addOwned, 0)) as Tree;
}

export function sortedByResults(list: Operand, results: Operand): Tree {
  const elements = elementsOf(list);
  return leaf(placesInOrder(elementsOf(results)).map((i) => elements[i]));
}

function bestByResults(list: Operand, results: Operand, sign: number): Operand {
  const keys = elementsOf(results);
  if (keys.length === 0) decline((shown) => `found no element in ${shown}`);
  return elementAt(
    list as Tree,
    keys.reduce((best: number, key, i) => (sign * compare(key, keys[best]) > 0 ? i : best), 0),
  );
}

export const leastByResults = (list: Operand, results: Operand): Operand => bestByResults(list, results, -1);
export const greatestByResults = (list: Operand, results: Operand): Operand => bestByResults(list, results, 1);

export function groupedByResults(list: Operand, results: Operand): Tree {
  const [groups, members, elements] = [new Groups(), [] as Operand[][], elementsOf(list)];
  elementsOf(results).forEach((key, i) => (members[groups.placeOf(key)] ??= []).push(elements[i]));
  return groups.toMap(members.map((group) => leaf(group)));
}

export const indexedByResults = (list: Operand, results: Operand): Tree => mapOf(elementsOf(results), elementsOf(list));

/** For a map, and the results for its values. */
export function withResultsAsValues(map: Operand, results: Operand): Tree {
  return withOrder(leaf(elementsOf($keys(map)), elementsOf(results)), ASCENDING);
}

function byResults(
  list: Operand,
  quotation: Operand,
  finish: (list: Operand, results: Operand) => Operand,
  subject = list,
): Outcome {
  return withResults(list, quotation, (results) => finish(subject, leaf(results)));
}

export const $par_map = (list: Operand, code: Operand): Outcome => withResults(leaf(elementsOf(list)), code, leaf);
export const $flat_map = (list: Operand, code: Operand): Outcome => byResults(list, code, flattenedResults);
export const $sort_by = (list: Operand, code: Operand): Outcome => byResults(list, code, sortedByResults);
export const $min_by = (list: Operand, code: Operand): Outcome => byResults(list, code, leastByResults);
export const $max_by = (list: Operand, code: Operand): Outcome => byResults(list, code, greatestByResults);
export const $group_by = (list: Operand, code: Operand): Outcome => byResults(list, code, groupedByResults);
export const $index_by = (list: Operand, code: Operand): Outcome => byResults(list, code, indexedByResults);
export const $map_values = (map: Operand, code: Operand): Outcome =>
  byResults($values(map), code, withResultsAsValues, map);
