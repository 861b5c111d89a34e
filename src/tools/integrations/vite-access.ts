// Vite checks `server.fs` only for the files that it reads itself, so a plugin that reads them must ask.
import type { DevEnvironment, ViteDevServer } from "vite";
import { realPath } from "../node/paths.js";

type Rules = DevEnvironment["config"];

export interface Access {
  /** Whether a browser may ask for this file. */
  allows(path: string): boolean;
  /** What an allowed file imports is allowed too, unless this holds. */
  denies(path: string): boolean;
}

export async function accessOf(server: ViteDevServer): Promise<Access> {
  const { isFileLoadingAllowed, isFileServingAllowed, normalizePath } = await import("vite");
  // Vite 5 has no environments, and only the older of the two checks.
  const config = (server.environments?.client.config ?? server.config) as Rules;

  function passes(rules: Rules, path: string): boolean {
    if (isFileLoadingAllowed) return isFileLoadingAllowed(rules, normalizePath(path));
    return isFileServingAllowed(normalizePath(path), { ...server, config: rules });
  }

  function denies(path: string): boolean {
    const fs = { ...config.server.fs, allow: [normalizePath(path)] };
    // The settings are a proxy, which cannot be copied.
    return !passes(Object.create(config, { server: { value: { ...config.server, fs } } }), path);
  }

  return { allows: (path) => passes(config, path) && !denies(realPath(path)), denies };
}
