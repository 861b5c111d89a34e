// The one table of the strict library. Its reference page, the editors' help, the checker and folding all read it.

import { collectionsWords } from "./collections.js";
import { controlWords } from "./control.js";
import { expansionsWords } from "./expansions.js";
import { numbersWords } from "./numbers.js";
import { textWords } from "./text.js";
import type { LibraryWord } from "./word.js";

export const STRICT_LIBRARY = "std/strict";

export const library: ReadonlyMap<string, LibraryWord> = new Map(
  [...controlWords, ...numbersWords, ...collectionsWords, ...textWords, ...expansionsWords].map((word) => [
    word.name,
    word,
  ]),
);
