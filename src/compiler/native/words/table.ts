// The one table of native code's words. A new one is a row here and, unless it writes its own JavaScript, a helper in
// runtime/native.
import { accessWords } from "./access.js";
import { bitWords } from "./bits.js";
import { changeWords } from "./changes.js";
import { collectionWords } from "./collections.js";
import { comparingWords } from "./comparing.js";
import { makingWords } from "./making.js";
import { numberWords } from "./numbers.js";
import { operatorWords } from "./operators.js";
import type { Row } from "./row.js";
import { testWords } from "./tests.js";
import { textWords } from "./texts.js";

export const nativeWords: ReadonlyMap<string, Row> = new Map(
  [
    makingWords,
    numberWords,
    bitWords,
    testWords,
    operatorWords,
    accessWords,
    changeWords,
    comparingWords,
    collectionWords,
    textWords,
  ].flatMap(Object.entries),
);
