// The strict library's words for what infix, blocks and lazy lists stand for.

import * as words from "../../../runtime/strict/compiled.js";
import { section } from "./word.js";

// prettier-ignore
export const expansionsWords = [
  ...section("Words that other things stand for", [
    ["add_or_join", "a b -- sum", "addable addable -- sum", words.$add_or_join,
      "Infix `+`: adds two numbers, joins two texts or two lists, or merges two maps.", "[1] [2] add_or_join ==> [1;2]"],
    ["multiply_or_repeat", "a b -- product", "repeatable number -- product", words.$multiply_or_repeat,
      "Infix `*`: multiplies two numbers, or repeats a text or a list.", '"ab" 2 multiply_or_repeat ==> "abab"'],
    ["at_or_get", "items key -- element", "sized any -- any", words.$at_or_get,
      "Infix `a[i]`: `at` on a list or a text, and `get` on a map.", '["a"=1] "a" at_or_get ==> 1'],
    ["map_element", "wrapped change -- result", "list<a> [a -- b] -- b", words.$map_element,
      "What `map` does for one element, which is given wrapped.", "[2] [1 +] map_element ==> 3"],
    ["eval_element", "wrapped -- …", "any --", words.$eval_element,
      "What `eval` does for one key or value.", "[1 2 +] eval_element ==> 3"],
  ]),
];
