// What code that the command compiles and runs imports, so that both share one copy of the runtime's classes.
export * from "../../../runtime/index.js";
