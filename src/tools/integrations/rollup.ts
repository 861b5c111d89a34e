import { createRollupPlugin } from "unplugin";
import { plugin } from "./plugin.js";

export default createRollupPlugin(plugin);
