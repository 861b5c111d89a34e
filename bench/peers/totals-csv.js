import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";

const totals = {};
for (const { town, price, count } of parse(readFileSync(process.argv[2]), { columns: true }))
  totals[town] = (totals[town] ?? 0) + Number(price) * Number(count);
console.log(JSON.stringify(totals));
