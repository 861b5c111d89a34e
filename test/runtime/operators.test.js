import test from "ava";
import { append } from "../../dist/runtime/compiled.js";
import * as model from "../support/model.js";
import { apply, check, testOperators, twin } from "./agreement.js";
import { toRuntime } from "./bridge.js";
import { forSeeds } from "./random.js";

testOperators(test);

test("appending in place changes no earlier version", (t) => {
  const share = forSeeds(20, (random) => {
    const versions = [twin(model.number(0))];
    const [key, value] = [random.column(), random.oneIn(2) ? random.column() : () => []];
    for (let i = 0; i < 200; i++) {
      const base = random.oneIn(12) ? random.pick(versions) : versions.at(-1);
      const pair = [key(i), value(i)];
      const longer = apply("+", base, twin(model.sequence([pair])));
      if (random.oneIn(2)) longer.actual = append(base.actual, toRuntime(pair[0]), toRuntime(pair[1]));
      versions.push(random.oneIn(15) ? apply(random.pick([..."+:!<"]), longer, twin(model.number(-1))) : longer);
    }
    for (const version of random.list(20, () => random.pick(versions))) check(random, version);
  });
  t.is(share, 1);
});
