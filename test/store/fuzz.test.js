import test from "ava";
import { fuzzStore } from "../support/fuzz-store.js";

test("a mutated stored form gives a result or a clear error", async (t) => {
  const { results, errors } = await fuzzStore(3000, 1);
  t.true(results > 300 && errors > 300, `${results} results and ${errors} errors`);
});
