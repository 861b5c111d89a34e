// JSON.stringify takes neither bigints nor Maps, overflows on deep nesting, and must hold all of its text at once.
import type { Expression } from "../../../../runtime/expression.js";
import type { Plain } from "../../../../runtime/to-js.js";
import { UserError } from "../../node/user-error.js";

const PIECE = 16384;

/** An array or an object that is being printed. */
interface Open {
  readonly items: readonly Plain[];
  readonly keys?: readonly string[];
  next: number;
}

function opened(value: Exclude<Plain, number | bigint | string>): Open {
  if (Array.isArray(value) || value instanceof Map)
    return { items: Array.isArray(value) ? value : [...value], next: 0 };
  return { items: Object.values(value), keys: Object.keys(value), next: 0 };
}

function plainOf(result: Expression): Plain {
  try {
    return result.toJS();
  } catch (error) {
    throw error instanceof TypeError ? new UserError(`cannot print JSON: ${error.message}`) : error;
  }
}

export function* asJson(result: Expression): Generator<string> {
  const open: Open[] = [];
  let text = "";
  function start(value: Plain): void {
    if (typeof value !== "object" || value === null) text += typeof value === "string" ? JSON.stringify(value) : value;
    else text += open[open.push(opened(value)) - 1].keys ? "{" : "[";
  }

  start(plainOf(result));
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
