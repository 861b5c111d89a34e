import { createVitePlugin } from "unplugin";
import { plugin } from "./plugin.js";

export default createVitePlugin(plugin);
