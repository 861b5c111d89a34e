// What compiled code calls for sets, maps and tables.
import * as elements from "./elements.js";
import * as operators from "./operators.js";
import * as sets from "./sets.js";
import { withHashTables } from "./tree/hash-tables.js";
import * as twins from "./twins/tables.js";

export const field = /* @__PURE__ */ withHashTables(elements.field);
export const has = /* @__PURE__ */ withHashTables(elements.has);
export const lookUp = /* @__PURE__ */ withHashTables(elements.lookUp);
export const combine = /* @__PURE__ */ withHashTables(operators.combine);
export const combineOwned = /* @__PURE__ */ withHashTables(operators.combineOwned);
export const match = /* @__PURE__ */ withHashTables(operators.match);
export const unique = /* @__PURE__ */ withHashTables(operators.unique);
export const exclude = /* @__PURE__ */ withHashTables(sets.exclude);
export const excludeOwned = /* @__PURE__ */ withHashTables(sets.excludeOwned);
export const include = /* @__PURE__ */ withHashTables(sets.include);
export const includeOwned = /* @__PURE__ */ withHashTables(sets.includeOwned);
export const group = /* @__PURE__ */ withHashTables(twins.group);
export const tally = /* @__PURE__ */ withHashTables(twins.tally);
