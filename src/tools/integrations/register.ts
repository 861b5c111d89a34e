// `node --import enchilada-lang/register` lets a program import .ench files.
import { register } from "node:module";

register("./hooks.js", import.meta.url);
process.setSourceMapsEnabled(true);
