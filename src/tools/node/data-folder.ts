import envPaths from "env-paths";

/** Where this system keeps a program's data for the current user. */
export function dataFolder(): string {
  return envPaths("enchilada", { suffix: "" }).data;
}
