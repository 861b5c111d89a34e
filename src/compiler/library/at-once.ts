// The strict library's words for threads, actors and rules.

import * as words from "../../../runtime/strict/compiled.js";
import { section } from "./word.js";

// prettier-ignore
export const atOnceWords = [
  ...section("Threads and actors", [
    ["par_map", "list change -- list", "list<a> [a -- b] -- list<b>", words.$par_map,
      "`map`, computed at once, on several threads where that pays.", "[1;2] [10 *] par_map ==> [10;20]"],
    ["spawn", "system name state behaviour -- system", "any any any code -- any", words.$spawn,
      "Adds an actor to a system, which starts as 0. A behaviour takes a state and a message, and gives `[state, outbox]`.", '0 "a" 5 [] spawn "a" state_of ==> 5'],
    ["send", "system name message -- system", "any any any -- any", words.$send,
      "Adds to a name's mail.", '0 "a" 1 send "a" receive ==> [1]'],
    ["settle", "system -- system", "any -- any", words.$settle,
      "Has the actors handle their mail, in rounds, until none has any.", '0 "a" 5 [+ {n=[n;0]}] spawn "a" 2 send settle "a" state_of ==> 7'],
    ["receive", "system name -- list", "any any -- list<any>", words.$receive,
      "The mail that is waiting for a name.", '0 "a" receive ==> 0'],
    ["state_of", "system name -- state", "any any -- any", words.$state_of,
      "An actor's state.", '0 "a" state_of ==> !'],
  ]),
  ...section("Rules", [
    ["rewrite", "quotation rules -- quotation", "code code -- any", words.$rewrite,
      "Applies `pattern=replacement` pairs, and the operators that are ready, from the left until none applies.", "[$a $b 1 +] [$a $b=2] rewrite ==> [3]"],
  ]),
];
