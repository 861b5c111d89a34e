import { createWebpackPlugin } from "unplugin";
import { plugin } from "./plugin.js";

export default createWebpackPlugin(plugin);
