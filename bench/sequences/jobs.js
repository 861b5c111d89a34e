// Each job as a programmer would write it with each library. A contender takes the data, does what is not being
// measured, and returns the work that is. The work returns a result, which `digest` brings to a common form.
import { List, Map as ImmutableMap, Seq } from "immutable";
import { compile, Expression } from "../../dist/src/tools/api/index.js";
import { integers } from "../integers.js";

const runtime = new URL("../../dist/runtime/index.js", import.meta.url).href;
const { code } = compile(": | '", { runtime });
const { default: group } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

const ascending = (a, b) => a - b;

export function dataOf(size) {
  const numbers = integers(size, 1e9, 1);
  return {
    numbers,
    places: integers(size, size, 2),
    sorted: numbers.toSorted(ascending),
    strays: integers(100, 1e9, 3),
    words: integers(size, 1e9, 4).map((n) => n.toString(36)),
  };
}

function sumOver(places, read) {
  let sum = 0;
  for (let i = 0; i < places.length; i++) sum += read(places[i]);
  return sum;
}

const REPEATS = 20;
const repeatedly = (make) => Array.from({ length: REPEATS }, (_, i) => make(i));
const entriesOf = (numbers) => numbers.map((key, i) => [key, i]);

export const jobs = {
  build: {
    enchilada:
      ({ numbers }) =>
      () =>
        Expression.from(numbers),
    immutable:
      ({ numbers }) =>
      () =>
        List(numbers),
    arrays:
      ({ numbers }) =>
      () =>
        numbers.slice(),
  },
  append: {
    enchilada:
      ({ numbers }) =>
      () => {
        let sequence = Expression.from([]);
        for (let i = 0; i < numbers.length; i++) sequence = sequence.append(numbers[i]);
        return sequence;
      },
    immutable:
      ({ numbers }) =>
      () =>
        List().withMutations((list) => {
          for (let i = 0; i < numbers.length; i++) list.push(numbers[i]);
        }),
    arrays:
      ({ numbers }) =>
      () => {
        const array = [];
        for (let i = 0; i < numbers.length; i++) array.push(numbers[i]);
        return array;
      },
  },
  concatenate: {
    enchilada({ numbers, places }) {
      const [a, b] = [Expression.from(numbers), Expression.from(places)];
      return () => a.concat(b);
    },
    immutable({ numbers, places }) {
      const [a, b] = [List(numbers), List(places)];
      return () => a.concat(b);
    },
    arrays:
      ({ numbers, places }) =>
      () =>
        numbers.concat(places),
  },
  slice: Object.fromEntries(
    Object.entries({ enchilada: Expression.from, immutable: List, arrays: Array.from }).map(([name, from]) => [
      name,
      ({ numbers }) => {
        const [whole, quarter] = [from(numbers), numbers.length / 4];
        return () => repeatedly((i) => whole.slice(quarter + i, 3 * quarter)).at(-1);
      },
    ]),
  ),
  index: {
    enchilada({ numbers, places }) {
      const sequence = Expression.from(numbers);
      return () => {
        let sum = 0;
        for (let i = 0; i < places.length; i++) sum += sequence.get(places[i]);
        return sum;
      };
    },
    immutable({ numbers, places }) {
      const list = List(numbers);
      return () => {
        let sum = 0;
        for (let i = 0; i < places.length; i++) sum += list.get(places[i]);
        return sum;
      };
    },
    arrays:
      ({ numbers, places }) =>
      () => {
        let sum = 0;
        for (let i = 0; i < places.length; i++) sum += numbers[places[i]];
        return sum;
      },
  },
  iterate: Object.fromEntries(
    Object.entries({ enchilada: Expression.from, immutable: List, arrays: Array.from }).map(([name, from]) => [
      name,
      ({ numbers }) => {
        const whole = from(numbers);
        return () => {
          let odd = 0;
          whole.forEach((number) => void (odd += number & 1));
          return odd;
        };
      },
    ]),
  ),
  // A sequence remembers its sorted form, so these start from a fresh slice each time.
  sort: {
    enchilada({ numbers }) {
      const sequence = Expression.from(numbers);
      return () => sequence.slice(1).sort();
    },
    immutable({ numbers }) {
      const list = List(numbers);
      return () => list.slice(1).sort(ascending);
    },
    arrays:
      ({ numbers }) =>
      () =>
        numbers.slice(1).sort(ascending),
  },
  "sort text": {
    enchilada({ words }) {
      const sequence = Expression.from(words);
      return () => sequence.slice(1).sort();
    },
    immutable({ words }) {
      const list = List(words);
      return () => list.slice(1).sort();
    },
    arrays:
      ({ words }) =>
      () =>
        words.slice(1).sort(),
  },
  "sort, nearly sorted": {
    enchilada({ sorted, strays }) {
      const sequence = Expression.from(sorted.concat(strays));
      return () => sequence.slice(1).sort();
    },
    immutable({ sorted, strays }) {
      const list = List(sorted.concat(strays));
      return () => list.slice(1).sort(ascending);
    },
    arrays({ sorted, strays }) {
      const array = sorted.concat(strays);
      return () => array.slice(1).sort(ascending);
    },
  },
  "look up": {
    enchilada({ numbers, places }) {
      const table = Expression.from(new Map(entriesOf(numbers)));
      return () => sumOver(places, (place) => table.lookup(numbers[place]).get(0));
    },
    immutable({ numbers, places }) {
      const table = ImmutableMap(entriesOf(numbers));
      return () => sumOver(places, (place) => table.get(numbers[place]));
    },
    arrays({ numbers, places }) {
      const table = new Map(entriesOf(numbers));
      return () => sumOver(places, (place) => table.get(numbers[place]));
    },
  },
  // Ours also sorts the groups and their members, which the others are not asked to do.
  group: {
    enchilada({ numbers }) {
      const [keys, values] = [Expression.from(numbers.map((n) => n % 1000)), Expression.from(numbers)];
      return () => group(keys, values);
    },
    immutable({ numbers }) {
      const sequence = Seq(numbers);
      return () => sequence.groupBy((n) => n % 1000);
    },
    arrays:
      ({ numbers }) =>
      () => {
        const groups = new Map();
        for (const n of numbers) groups.get(n % 1000)?.push(n) ?? groups.set(n % 1000, [n]);
        return groups;
      },
  },
};

/** A result as text that is the same whichever library made it. */
export function digest(result) {
  const plain = result instanceof Expression ? result.toJS() : result;
  if (typeof plain === "number" || Array.isArray(plain) || List.isList(plain)) return `${plain.join?.() ?? plain}`;
  const groups = [...plain].map(([key, members]) => [key, [...members].sort(ascending)]);
  return `${groups.sort(([a], [b]) => a - b).join(";")}`;
}
