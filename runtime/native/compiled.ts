// What native code calls. runtime/compiled.ts says what may change.
export { meter, spend } from "../budget.js";
export { compareText } from "../order.js";
export { piecesOf } from "../strict/code-points.js";
export { linesIn, replacedIn, wordsIn } from "../strict/strings.js";
export { beginGuess, endGuess, guessing, natively, orElse, texts } from "./attempt.js";
export * from "./bridge.js";
export * from "./edge.js";
export * from "./keys.js";
export * from "./lists.js";
export * from "./mixed.js";
export * from "./numbers.js";
export * from "./order.js";
export * from "./sharing.js";
export * from "./tables.js";
export * from "./texts.js";
export * from "./values.js";
