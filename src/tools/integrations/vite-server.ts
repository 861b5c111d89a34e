// The plugin's work in Vite's development server.
import type { ViteDevServer } from "vite";
import { poll } from "../node/stamps.js";
import { UserError } from "../node/user-error.js";
import { bundledModule, pathOf } from "./bundled-module.js";
import { Ledger } from "./ledger.js";
import type { PluginOptions } from "./options.js";
import { deliver, type Context, type Loaded } from "./rollup-hooks.js";
import { accessOf, type Access } from "./vite-access.js";

export class DevServer {
  readonly #ledger = new Ledger();
  /** Whether each module that a browser asked for has ever compiled. */
  readonly #hasCompiled = new Map<string, boolean>();
  #access?: Promise<Access>;

  constructor(
    private readonly server: ViteDevServer,
    private readonly options: PluginOptions,
  ) {
    if (server.config.server.watch === null) return;
    const { watcher } = server;
    const stop = poll(() => this.#refresh());
    watcher.on("all", (_event, file) => this.#refresh(file));
    // In middleware mode nothing else tells that this very server has closed.
    const close = watcher.close.bind(watcher);
    watcher.close = () => (stop(), close());
  }

  async load(context: Context, id: string, isForBrowser: boolean): Promise<Loaded | undefined> {
    const path = pathOf(id);
    if (!path) return undefined;
    const access = isForBrowser ? await (this.#access ??= accessOf(this.server)) : undefined;
    // On this code Vite answers as it does for any other file that it may not serve.
    if (access && !access.allows(path))
      throw Object.assign(new Error(`\`server.fs\` does not allow ${path}`), { code: "ERR_LOAD_URL" });
    const onPath = (imported: string): void => {
      if (access?.denies(imported)) throw new UserError("Vite's `server.fs.deny` keeps this file from the browser");
    };
    const module = await bundledModule(path, { ...this.options, onPath, onLook: this.#ledger.open(path).note });
    if (isForBrowser && !this.#hasCompiled.get(path)) this.#hasCompiled.set(path, module.output !== undefined);
    return deliver(context, module, 1);
  }

  /** Tells Vite of each module that is out of date, unless it is the file that Vite has just seen change. */
  #refresh(seen?: string): void {
    const stale = this.#ledger.newlyStale();
    for (const path of stale) if (path !== seen) this.server.watcher.emit("change", path);
    // Vite sends no update for a module that no page has run, so its error would stay on show.
    if (stale.some((path) => this.#hasCompiled.get(path) === false)) this.server.ws.send({ type: "full-reload" });
  }
}
