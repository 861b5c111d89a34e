// A typed rule over one record, called a million times, beside its twin and two expression languages.
import { strictEqual } from "node:assert";
import { compiled } from "../programs.js";
import { printTable } from "./table.js";

const CALLS = 1_000_000;
const ORDERS = Array.from({ length: 1024 }, (_, i) => ({
  price: ((i * 7919) % 5000) / 100 + 0.005,
  count: (i % 7) + 1,
  country: ["NL", "DE", "FR"][i % 3],
  member: i % 5 < 2,
}));

function twin(order) {
  const cost = order.price * order.count;
  return order.member && cost > 100 ? cost * 0.9 : order.country === "NL" ? cost : cost + 4.95;
}

const CEL = `member && price * count > 100.0 ? price * count * 0.9 : country == "NL" ? price * count : price * count + 4.95`;
const JSONATA = `($cost := price * count; member and $cost > 100 ? $cost * 0.9 : country = "NL" ? $cost : $cost + 4.95)`;

const installed = (name) =>
  import(name).catch((error) => (error.code === "ERR_MODULE_NOT_FOUND" ? undefined : Promise.reject(error)));

/** Each rule has a loop of its own, so that the engine learns nothing about one from another. */
function loopFor(name, rule, isAsync = false) {
  const call = `${isAsync ? "await " : ""}rule(orders[i & 1023])`;
  const body = `let total = 0; for (let i = 0; i < ${CALLS}; i++) total += ${call}; return total; // ${name}\n`;
  return new Function("rule", "orders", `return ${isAsync ? "async " : ""}() => { ${body} }`)(rule, ORDERS);
}

export async function run() {
  const [cel, jsonata] = [await installed("@marcbachmann/cel-js"), (await installed("jsonata"))?.default(JSONATA)];
  const contenders = [
    ["compiled", (await import(await compiled("peers", "rule"))).default, 25],
    ["twin", twin, 25],
    ["cel-js", cel?.parse(CEL), 5],
    ["JSONata", jsonata && ((order) => jsonata.evaluate(order)), 1, true],
  ].map(([name, rule, rounds, isAsync]) => ({ name, rounds, loop: rule && loopFor(name, rule, isAsync) }));
  const expected = contenders[1].loop();
  for (let round = 0; round < 25; round++) {
    for (const contender of contenders.filter(({ loop, rounds }) => loop && round < rounds)) {
      const start = performance.now();
      strictEqual(await contender.loop(), expected);
      contender.best = Math.min(contender.best ?? Infinity, ((performance.now() - start) * 1e6) / CALLS);
    }
  }
  printTable(
    "a rule over one record",
    "ns a call",
    contenders.map(({ name, best }) => [name, best]),
  );
}
