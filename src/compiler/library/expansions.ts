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
    ["at_or_null", "items key -- element", "sized any -- any", words.$at_or_null,
      "The left of a block's `a[i] ?? b`: as `at_or_get`, but null for what is not there.", "[1] 5 at_or_null ==> null"],
    ["set_or_put", "items key value -- items", "changeable any any -- changed", words.$set_or_put,
      "A block's `a[i] := v`: `set_at` on a list that is not empty, and otherwise `put`.", "[1] 0 7 set_or_put ==> [7]"],
    ["call_with", "arguments quotation -- result", "list<a> code -- any", words.$call_with,
      "A block's `f(a, b)`: runs a quotation on just a list's elements. It must give one value.", "[7;2] [sub] call_with ==> 5"],
    ["for_entries", "items body -- …", "sized code --", words.$for_entries,
      "A block's `for`: runs a quotation on each index or key and its element, for as long as it gives true.", "0 [5;6] [nip + 1] for_entries ==> 11"],
    ["is_list_of", "a size -- flag", "any int -- bool", words.$is_list_of,
      "The pattern `[p, q]`: whether a value is a list of so many elements.", "[1;2] 2 is_list_of ==> 1"],
    ["is_list_from", "a size -- flag", "any int -- bool", words.$is_list_from,
      "The pattern `[p, q] + rest`: whether it is a list of at least so many.", "[1;2] 3 is_list_from ==> 0"],
    ["is_map_with", "a key -- flag", "any any -- bool", words.$is_map_with,
      "The pattern `{name}`: whether it is a map that has a key.", '5 "a" is_map_with ==> 0'],
    ["mismatch", "a --", "any --", words.$mismatch,
      "Ends the run with the fault for a value that matches no pattern.", "5 mismatch ==> !"],
    ["map_element", "wrapped change -- result", "list<a> [a -- b] -- b", words.$map_element,
      "What `map` does for one element, which is given wrapped.", "[2] [1 +] map_element ==> 3"],
    ["eval_element", "wrapped -- …", "any --", words.$eval_element,
      "What `eval` does for one key or value.", "[1 2 +] eval_element ==> 3"],
  ]),
];
