// `quote` of examples/shipping.ench, written by hand on the same HTTP library.
import { serve } from "@hono/node-server";
import { Hono } from "hono";

const ZONES = new Map(
  Object.entries({ MX: { base: 4, days: 2 }, US: { base: 9, days: 4 }, NL: { base: 15, days: 7 } }),
);

const app = new Hono().post("/quote", async (context) => {
  const { kilos, country, express } = (await context.req.json()).parcel;
  const zone = ZONES.get(country);
  if (!zone || !(kilos > 0 && kilos <= 30)) return context.json({ error: "no service" }, 422);
  const price = zone.base + 1.5 * Math.ceil(kilos);
  return context.json(express ? { price: price * 2, days: 1 } : { price, days: zone.days });
});

serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => console.log(`http://127.0.0.1:${port}`));
