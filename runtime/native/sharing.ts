// Native code changes a list or a map in place unless it is marked as shared. The mark stands for all that is inside
// too, and is handed down to the parts when a copy is made or one is taken out to be changed.
import { copying } from "./attempt.js";
import { copyOfTable } from "./keys.js";
import { sliced } from "./lists.js";
import { isArray, isHolder, SHARED, type Fields, type Holder, type Marked, type Native, type Table } from "./values.js";

export function shared<Value extends Native>(a: Value): Value {
  if (isHolder(a)) (a as Marked)[SHARED] = true;
  return a;
}

export function sharingParts<Value extends Native>(a: Value): Value {
  if (isArray(a)) for (let i = 0; i < a.length; i++) shared(a[i]);
  else if (a instanceof Map) (a as Table).forEach((value, key) => (shared(key), shared(value)));
  else if (isHolder(a)) for (const part of Object.values(a)) shared(part);
  return a;
}

export function copied(a: Holder): Holder {
  if (isArray(a)) return a instanceof Uint32Array ? sliced(a) : (copying(a.length), a.slice());
  return a instanceof Map ? copyOfTable(a) : (Object.fromEntries(Object.entries(a)) as Fields);
}
