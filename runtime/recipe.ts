import type { Integer } from "./integer.js";
import { operators } from "./operators.js";
import type { Recipe } from "./tree/lazy.js";
import type { Tree } from "./tree/node.js";
import { Range } from "./tree/range.js";

/** Runs a recipe. Besides the language's operators it may hold `first count ..`, the keys that count up from `first`. */
export function follow(recipe: Recipe): Tree {
  const stack: Tree[] = [];
  for (const part of recipe) {
    if (typeof part !== "string") stack.push(part);
    else {
      const operator = operators.get(part);
      const [a, b] = stack.splice(-(operator?.operands ?? 2));
      stack.push((operator ? operator.apply!(a, b) : new Range(a as Integer, true, b as Integer)) as Tree);
    }
  }
  return stack[0];
}
