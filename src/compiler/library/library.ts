// The one table of the strict library. Its reference page, the editors' help, the checker and folding all read it.

import { atOnceWords } from "./at-once.js";
import { collectionsWords } from "./collections.js";
import { controlWords } from "./control.js";
import { expansionsWords } from "./expansions.js";
import { numbersWords } from "./numbers.js";
import { textWords } from "./text.js";
import type { LibraryWord } from "./word.js";

export const STRICT_LIBRARY = "std/strict";

export const library: ReadonlyMap<string, LibraryWord> = new Map(
  [...controlWords, ...numbersWords, ...collectionsWords, ...textWords, ...atOnceWords, ...expansionsWords].map(
    (word) => [word.name, word],
  ),
);
