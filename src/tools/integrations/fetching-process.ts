// The entry of a process that compiles, for the loader, a file that has stored references.
import { serialize } from "node:v8";
import { compileFile } from "./compile-file.js";
import { failed, optionsFor, succeeded } from "./loaded-module.js";

const path = process.argv[2];
process.stdout.write(serialize(await compileFile(path, optionsFor(path)).then(succeeded, failed)));
