import { readFileSync } from "node:fs";

const totals = {};
for (const { town, price, count } of JSON.parse(readFileSync(process.argv[2], "utf8")))
  totals[town] = (totals[town] ?? 0) + price * count;
console.log(JSON.stringify(totals));
