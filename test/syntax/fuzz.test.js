import test from "ava";
import { fuzzSyntax } from "../support/fuzz-syntax.js";

test("a mutated source gives a result or a clear error", (t) => {
  const { accepted, refused } = fuzzSyntax(3000, 7);
  t.true(accepted > 300 && refused > 300, "both outcomes are common");
});

test("so does a mutated block", (t) => {
  const { accepted, refused } = fuzzSyntax(600, 7, true);
  t.true(accepted > 20 && refused > 300, "both outcomes are met");
});
