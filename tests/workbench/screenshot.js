// Redraws docs/images/workbench.png. pngquant, if it is installed, makes the file small.

import { spawnSync } from "node:child_process";
import path from "node:path";
import { chromium } from "@playwright/test";
import { Bench } from "./support/bench.js";
import { launchOptions } from "./support/browser.js";
import { fixture, ROOT, startServer } from "./support/server.js";

const picture = path.join(ROOT, "docs/images/workbench.png");
const server = await startServer();
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 720 }, reducedMotion: "reduce" });
  const bench = new Bench(page);
  await page.goto(server.address);
  await bench.drop(fixture("extrusion.dxf"));
  await page.getByRole("combobox", { name: "Material" }).selectOption("6063-t6");
  await bench.tab("Stresses").click();
  await bench.field("Moment about y").fill("1.6");
  await bench.field("Shear along x").fill("4");
  await bench.field("Torque").fill("0.2");
  await page.mouse.move(...(await bench.pixel(1.5, 20)));
  await bench.settle();
  await page.screenshot({ path: picture });
} finally {
  await browser.close();
  await server.stop();
}
spawnSync("pngquant", ["--force", "--strip", "--nofs", "--output", picture, picture]);
