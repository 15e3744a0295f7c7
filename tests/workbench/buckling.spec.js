// The buckling curve and its modes.

import { execFileSync } from "node:child_process";
import { SECTIO } from "./support/server.js";
import { expect, test } from "./support/test.js";

test.use({ given: "rectangular-tube:h=100,b=100,t=2 --units mm --material s355" });

async function loadAsColumn(bench) {
  await bench.tab("Buckling").click();
  await bench.field("Axial force").fill("-100");
}

async function stressInCaption(page, kind) {
  await expect(page.locator(".caption")).toContainText(`${kind} mode`);
  return Number(/stress ([\d.]+)/.exec(await page.locator(".caption").textContent())[1]);
}

test("the curve shows the local mode, and a click on its far end the global one", async ({ bench, page }) => {
  await loadAsColumn(bench);
  // A plate with hinged edges, 98 wide between the middles of the walls: 4 π² E t² / (12 (1 − ν²) b²).
  const plate = (4 * Math.PI ** 2 * 210_000 * 2 ** 2) / (12 * (1 - 0.3 ** 2) * 98 ** 2);
  expect(Math.abs((await stressInCaption(page, "Local")) / plate - 1)).toBeLessThan(0.05);
  // Two walls bulge outwards, and the other two inwards.
  const beside = [await bench.pixel(0, 56), await bench.pixel(56, 0)];
  const alphas = await Promise.all(beside.map(async (pixel) => (await bench.colourAt("#paper", pixel))[3]));
  expect(alphas.map((alpha) => alpha > 0).sort()).toEqual([false, true]);

  const curve = page.getByRole("slider", { name: "Half-wave" });
  const { width, height } = await curve.boundingBox();
  await curve.click({ position: { x: 0.97 * width, y: 0.5 * height } });
  const stress = await stressInCaption(page, "Global");
  const halfWave = Number(await curve.getAttribute("aria-valuenow"));
  const euler = (Math.PI ** 2 * 210_000 * ((100 ** 4 - 96 ** 4) / 12)) / (100 ** 2 - 96 ** 2) / halfWave ** 2;
  expect(Math.abs(stress / euler - 1)).toBeLessThan(0.01);

  await curve.press("ArrowLeft");
  expect(Number(await curve.getAttribute("aria-valuenow"))).toBeLessThan(halfWave);
});

test("the member's length is in the loads' units, and its command line gives the same factor", async ({
  bench,
  page,
}) => {
  await loadAsColumn(bench);
  await bench.field("Length of the member").fill("6");
  await expect(bench.value("Length")).toHaveText("6000 mm");
  const line = await page.getByRole("group", { name: "Command line for buckling" }).locator("code").textContent();
  const printed = JSON.parse(execFileSync(SECTIO, [...line.split(" ").slice(1), "--json"]));
  await expect(bench.value("Factor")).toHaveText(String(Number(printed.member.factor.toPrecision(4))));
  expect((await bench.download("Download the report")).text).toContain("Member with pinned ends");
});

test("tension alone is refused with a reason", async ({ bench, page }) => {
  await bench.tab("Buckling").click();
  await bench.field("Axial force").fill("100");
  await expect(page.getByRole("tabpanel")).toContainText("compress");
  await expect(page.getByRole("slider", { name: "Half-wave" })).toHaveCount(0);
});
