// The operators as they are in a bundle that has left the shortcuts out.
import test from "ava";
import { shortcuts } from "../../dist/runtime/tree/shortcuts.js";
import { testOperators } from "./agreement.js";

test("nothing here has brought the shortcuts in", (t) => t.is(shortcuts, undefined));

testOperators(test);
