// What compiled code calls for `par_map` and `settle`. runtime/compiled.ts says what may change.
import { sliced } from "../native/lists.js";
import type { List, Native } from "../native/values.js";
import { replyIn, Round } from "../strict/actors.js";
import { callQuotation } from "../strict/compiled.js";
import { asQuotation, elementsOf } from "../strict/operands.js";
import { Leaf, leaf, type Tree } from "../tree/node.js";
import type { Operand } from "../values.js";
import { GENERAL } from "./general-codec.js";
import { NATIVE } from "./native-codec.js";
import { closure, type Portable } from "./portable.js";
import { sharedOut } from "./share-out.js";

export { closure, portableModule } from "./portable.js";

export function mapAtOnce(list: Operand, each: (item: Operand) => Operand, module?: Portable): Tree {
  const items = elementsOf(list);
  return leaf(sharedOut(items, items, each, module, GENERAL));
}

export function nativeMapAtOnce(list: List, each: (item: Native) => Native, module?: Portable): List {
  return sharedOut(Array.isArray(list) ? list : sliced(list), new Array(list.length), each, module, NATIVE);
}

/** A list with none of its elements left to compute. */
export const computed = (list: Operand): Tree => (list instanceof Leaf ? list : leaf(elementsOf(list)));

/** Makes the closure for one actor's part in a round. */
export function handlingMail(): (turn: Operand) => Operand {
  return (turn) => {
    const [behaviour, first, mail] = elementsOf(turn);
    const sent: Operand[] = [];
    let state = first;
    for (const message of elementsOf(mail)) {
      const [next, outbox] = replyIn(callQuotation(asQuotation(behaviour), state, message));
      for (const item of outbox) sent.push(item);
      state = next;
    }
    return leaf([state, leaf(sent)]);
  };
}

export function settling(module?: Portable): (system: Operand) => Operand {
  const each = closure(handlingMail) as (turn: Operand) => Operand;
  return (system) => {
    for (let round; (round = new Round(system)).turns.length > 0;)
      system = round.end(sharedOut<Operand>(round.turns, [], each, module, GENERAL));
    return system;
  };
}
