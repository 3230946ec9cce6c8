// A generated tissue in Chromium, drawn by its software renderer.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, afterEach, test } from "node:test";
import { assertNear, assertPlotted, columns } from "./numbers.js";
import { launch, SMALL, serve, shell, Visit } from "./session.js";

const folder = mkdtempSync(path.join(tmpdir(), "synapse-tissue-"));
shell(`cd '${folder}' && synapse tissue make cubes --output cubes.obj`);
const brief = ["release.molecules=300", "times=Linear(to: 200, points: 11)", "simulation=(seed: 1, realizations: 4)"];
const [browser, server] = await Promise.all([
  launch(),
  serve(path.join(folder, "cubes.ron"), ...brief.flatMap((setting) => ["--set", setting])),
]);
const visit = await Visit.of(browser, server.address, { viewport: SMALL, reducedMotion: "reduce" });
const { page } = visit;
const canvas = page.locator("#tissue canvas");

afterEach(() => assert.deepEqual(visit.faults.splice(0), []));
after(async () => {
  await Promise.all([browser.close(), server.stop()]);
  rmSync(folder, { recursive: true });
});

/** A square in the middle of the view, which is clear of its buttons. */
async function picture() {
  await page.locator("#tissue.is-ready").waitFor();
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  const { x, y, width, height } = await visit.box(canvas);
  const clip = { x: x + width / 2 - 80, y: y + height / 2 - 80, width: 160, height: 160 };
  return (await page.screenshot({ clip })).toString("base64");
}

test("a tissue is turned, cut and coloured, and a reload keeps that view", async () => {
  const pictures = [await picture()];
  await visit.drag(canvas, 60, 25);
  pictures.push(await picture());
  await page.getByLabel("Cut the tissue open").selectOption("cut at x");
  pictures.push(await picture());
  await page.getByLabel("Colour of glia").fill("#ff0000");
  pictures.push(await picture());
  assert.equal(new Set(pictures).size, pictures.length);
  assert.doesNotMatch(await visit.command(), /--set release\.at/, "a drag is no click");

  await page.reload();
  await visit.settled();
  assert.ok((await picture()) === pictures.at(-1));
  await visit.press("Reset the view");
});

test("a click beside the synapse puts the release into the cleft, where simulate gives the curve", async () => {
  await visit.press("Zoom in");
  await picture();
  const { width, height } = await visit.box(canvas);
  await canvas.click({ position: { x: width / 2 + 20, y: height / 2 + 4 } });
  await visit.settled();
  const [x, y, z] = await Promise.all(
    ["x", "y", "z"].map(async (axis) => Number(await visit.value(`release.at.${axis}`))),
  );
  // The membranes of the cleft lie 10 nm to either side of x = 0.
  assertNear(x, 0, 9);
  assert.ok(Math.hypot(y, z) > 20, `${y}, ${z}`);

  const csv = shell(await visit.command());
  assert.equal(await visit.download("CSV"), csv);
  await page.locator("#column").selectOption("free");
  const { time_us, free } = columns(csv);
  // This axis is in µs.
  await assertPlotted(
    page,
    "filled",
    time_us.map((time) => 1e3 * time),
    free,
  );
  assert.ok(await page.locator("#particles").isHidden());
});

test("particles fill in the curve until they are stopped, and a realization plays meanwhile", async () => {
  const input = visit.row("simulation.realizations").locator("[type=text]");
  await input.fill("10000");
  await input.press("Enter");
  const arrived = async () => Number((await page.locator("#agreement").innerText()).match(/(\d+) of the 10000/)?.[1]);
  await page.locator("#stop").waitFor();
  const first = await arrived();
  await page.locator("#play").click();
  await page.locator("#scrubber").waitFor();
  await page.locator("#agreement", { hasNotText: `of ${first} of` }).waitFor();
  await visit.press("Stop");
  assert.ok((await arrived()) > first);
  assert.match(await visit.command(), new RegExp(`simulation.realizations=${await arrived()}$`));

  const atRelease = await picture();
  await page.locator("#scrubber").fill("80");
  assert.ok((await picture()) !== atRelease);
});

test("a click that is answered after a change of scenario moves no release there", async () => {
  await page.route("**/ask", () => {}, { times: 1 });
  const asked = page.waitForRequest((request) => /"place"/.test(request.postData() ?? ""));
  const { width, height } = await visit.box(canvas);
  await canvas.click({ position: { x: width / 2 + 20, y: height / 2 + 4 } });
  await asked;
  const cancelled = page.waitForEvent("requestfailed", (request) => /"place"/.test(request.postData() ?? ""));
  await visit.press("paper");
  await cancelled;
  assert.doesNotMatch(await visit.command(), /release\.at/);
});
