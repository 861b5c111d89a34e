// Takes docs/playground.png. Run it after a build: node scripts/screenshot.js
import { launch, serve } from "../test/support/playground.js";

const [server, browser] = await Promise.all([serve(), launch()]);
try {
  const page = await browser.newPage({ viewport: { width: 1360, height: 940 }, deviceScaleFactor: 1.5 });
  await page.goto(server.url);
  await page.locator("[data-state=json]").waitFor();
  for (const [i, name] of ["Step", "Into", "Into"].entries()) {
    await page.getByRole("button", { name, exact: true }).click();
    await page.getByText(`step ${i + 1}`).waitFor();
  }
  await page.screenshot({ path: "docs/playground.png" });
} finally {
  server.stop();
  await browser.close();
}
