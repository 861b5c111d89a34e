import test from "ava";
import { compile, evaluate } from "../../dist/src/compiler/compile.js";
import { load } from "../support/load.js";

const NAMES = [
  ..."await class yield let static arguments eval new null this undefined NaN Infinity".split(" "),
  ..."Object Math Symbol Array constructor toString hasOwnProperty valueOf prototype name length".split(" "),
  ..."link entry define stack scope depth add bail fits tick pop push i constant each größe a⃝".split(" "),
];

for (const standalone of [false, true]) {
  test(`awkward names are only names${standalone ? ", in a standalone module" : ""}`, async (t) => {
    for (const name of NAMES) {
      const body = `{${name} n=0 n ~ [${name} | +] * . [${name}=$${name};$${name}=1] $${name}}`;
      const source = `${name} = {n=[n _1 + ${name} n *] n 1 & * [1] n 0 ? * + .}; ${body}`;
      const module = await load(source, { standalone });
      t.is(module[name](5).toJS(), 120, name);
      t.is(String(module.default(2, 4)), String(evaluate(`2 4 ${body}`)));
      t.is(String(module.default.with({ [name]: 7 })(2, 4)), "9 [2=7;7=1] 7");
    }
  });
}

test("an inherited property is an ordinary key", async (t) => {
  const { default: run } = await load('{r=r [constructor;"__proto__";toString] > r}');
  const record = JSON.parse('{"__proto__":1,"constructor":2}');
  const [found, copy] = run(record).toJS();
  t.deepEqual(found, [[2], [1], 0]);
  t.deepEqual(Object.entries(copy), Object.entries(record));
});

test("a module that defines `then` or `default` can be imported", async (t) => {
  const module = await load("then = 1; default = 2; 3");
  t.deepEqual(Object.keys(module), ["default", "default_", "then_"]);
  t.deepEqual([module.then_().toJS(), module.default_().toJS(), module.default().toJS()], [1, 2, 3]);
  t.throws(() => compile("then = 1; then_ = 2;"), { message: /then_/ });
});
