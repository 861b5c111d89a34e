// JSON.stringify takes neither bigints nor Maps, overflows on deep nesting, and must hold all of its text at once.
import { Expression } from "../../../runtime/expression.js";

const PIECE = 16384;

/** An array or an object that is being printed. */
interface Open {
  readonly items: ArrayLike<unknown>;
  readonly keys?: readonly string[];
  next: number;
}

function opened(value: object): Open {
  if (Array.isArray(value) || value instanceof Uint8Array) return { items: value, next: 0 };
  return value instanceof Map
    ? { items: [...value], next: 0 }
    : { items: Object.values(value), keys: Object.keys(value), next: 0 };
}

/** A quotation is written as a string of its source. */
export function* asJson(plain: unknown): Generator<string> {
  const open: Open[] = [];
  let text = "";
  function start(value: unknown): void {
    if (value instanceof Expression) start(String(value));
    else if (typeof value !== "object" || value === null)
      text += typeof value === "string" ? JSON.stringify(value) : value;
    else text += open[open.push(opened(value)) - 1].keys ? "{" : "[";
  }

  start(plain);
  for (let inner; (inner = open.at(-1));) {
    const { items, keys } = inner;
    const index = inner.next++;
    if (index === items.length) text += open.pop()!.keys ? "}" : "]";
    else {
      text += (index > 0 ? "," : "") + (keys ? `${JSON.stringify(keys[index])}:` : "");
      start(items[index]);
    }
    if (text.length < PIECE) continue;
    yield text;
    text = "";
  }
  yield text;
}
