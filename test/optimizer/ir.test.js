import test from "ava";
import { ESLint } from "eslint";
import { generate } from "../../dist/src/compiler/compile.js";
import { printIr } from "../../dist/src/compiler/ir/print.js";
import { verify } from "../../dist/src/compiler/ir/verify.js";
import { link } from "../../dist/src/compiler/modules/link.js";

const irOf = (source) => generate(link(source).program, { mainOnly: true }).ir;

test("the printer shows locals, operations and what is known of operands", (t) => {
  const lines = ["v.0 = pop", "remainder.1 = modulus v.0: seq, 10", "push remainder.1: seq(0..9)", "yield"];
  t.is(printIr(irOf("10 %")), `entry default() with stack {\n  ${lines.join("\n  ")}\n}\n`);
});

test("the IR is plain data", (t) => {
  const ir = irOf('import "std"; f = {n=n [n 1 sub f n +] [0] if}; {xs=xs [f] map xs [2 mod] filter}');
  t.deepEqual(verify(structuredClone(ir)), []);
});

const damages = {
  "out of reach": ({ statements }) => statements.reverse(),
  "defined twice": ({ statements }) => statements.unshift(statements[0]),
  "operands of add": ({ statements }) => (statements.find(({ kind }) => kind === "compute").operands = [1]),
  "no loop": (body) => (body.exit = { kind: "continue", label: 7, operands: [] }),
};

for (const [problem, damage] of Object.entries(damages)) {
  test(`the verifier finds: ${problem}`, (t) => {
    const ir = irOf("{a b=a b +}");
    damage(ir.routines[0].body);
    t.true(verify(ir).some((found) => found.includes(problem)));
  });
}

test("the linter refuses an import against the order of the folders, and a large circle", async (t) => {
  const code = 'import { compile } from "../compile.js";\nexport const run = compile;\n';
  const [{ messages }] = await new ESLint().lintText(code, { filePath: "src/compiler/text/source.ts" });
  t.deepEqual(messages.map(({ ruleId }) => ruleId).sort(), ["imports/one-way", "imports/small-circles"]);
});
