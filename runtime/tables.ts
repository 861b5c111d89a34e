// What compiled code calls for sets, maps and tables.
import * as elements from "./elements.js";
import * as operators from "./operators.js";
import * as sets from "./sets.js";
import { withShortcuts } from "./tree/with-shortcuts.js";
import * as twins from "./twins/tables.js";

export const field = /* @__PURE__ */ withShortcuts(elements.field);
export const has = /* @__PURE__ */ withShortcuts(elements.has);
export const lookUp = /* @__PURE__ */ withShortcuts(elements.lookUp);
export const combine = /* @__PURE__ */ withShortcuts(operators.combine);
export const combineOwned = /* @__PURE__ */ withShortcuts(operators.combineOwned);
export const match = /* @__PURE__ */ withShortcuts(operators.match);
export const unique = /* @__PURE__ */ withShortcuts(operators.unique);
export const exclude = /* @__PURE__ */ withShortcuts(sets.exclude);
export const excludeOwned = /* @__PURE__ */ withShortcuts(sets.excludeOwned);
export const include = /* @__PURE__ */ withShortcuts(sets.include);
export const includeOwned = /* @__PURE__ */ withShortcuts(sets.includeOwned);
export const group = /* @__PURE__ */ withShortcuts(twins.group);
export const tally = /* @__PURE__ */ withShortcuts(twins.tally);
