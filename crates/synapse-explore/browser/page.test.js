// The page in Chromium. Its numbers are checked against those of the command.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, afterEach, beforeEach, test } from "node:test";
import { assertNear, assertPlotted, columns, numbersIn, readout } from "./numbers.js";
import { LAPTOP, launch, SMALL, serve, shell, TABLET, Visit } from "./session.js";

const [browser, server] = await Promise.all([launch(), serve()]);
const folder = mkdtempSync(path.join(tmpdir(), "synapse-page-"));
const visit = await Visit.of(browser, server.address);
const { page } = visit;
const HIPPOCAMPUS = "synapse init --preset hippocampus |";

beforeEach(async () => {
  await page.setViewportSize(LAPTOP);
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await visit.settled();
});
afterEach(() => assert.deepEqual(visit.faults.splice(0), []));
after(async () => {
  await Promise.all([browser.close(), server.stop()]);
  rmSync(folder, { recursive: true });
});

/** @param {number} row */
const measures = (row = 0) => page.locator("#measures tbody tr").nth(row).locator("td").allTextContents();

test("a slider redraws the curve that solve gives, with its peak and the values under the pointer", async () => {
  await visit.drag(visit.row("cleft.x").locator("[type=range]"), 20, 0);
  const gap = await visit.value("cleft.x");
  assert.ok(Number(gap) > 25, gap);
  const { time_us, bound } = columns(shell(`synapse solve --set cleft.x=${gap}nm`));
  await assertPlotted(page, "filled", time_us, bound);

  const [peak, peakTime] = (await measures()).map((text) => numbersIn(text)[0]);
  assertNear(peak, Math.max(...bound), 0.5);
  // The rows are 10 µs apart, and the peak lies between them.
  assertNear(peakTime, time_us[bound.indexOf(Math.max(...bound))], 6);

  await page.locator("#response").hover();
  const [[milliseconds], [value]] = await readout(page);
  assertNear(value, bound[Math.round(100 * milliseconds)], 0.005);
});

test("the release is dragged in either view, to scale, and stays in the cleft", async () => {
  await visit.press("hippocampus");
  const nanometresPerPixel = 320 / (await visit.box(page.locator("#side .gap"))).width;
  await visit.drag(page.locator("#above .release"), 60, -30);
  await visit.drag(page.locator("#side .release"), 0, 10);
  const [x, y, z] = await Promise.all(["x", "y", "z"].map((axis) => visit.value(`release.at.${axis}`)));
  [10, 60, 30].forEach((pixels, axis) => {
    assertNear(Number([x, y, z][axis]), pixels * nanometresPerPixel, nanometresPerPixel);
  });
  const solved = columns(shell(`${HIPPOCAMPUS} synapse solve - --set 'release.at=("${x}nm", "${y}nm", "${z}nm")'`));
  await assertPlotted(page, "filled", solved.time_us, solved.current_pA);

  await visit.drag(page.locator("#above .release"), 300, 0);
  const place = await Promise.all(["y", "z"].map(async (axis) => Number(await visit.value(`release.at.${axis}`))));
  assertNear(Math.hypot(...place), 158, 2);
  assert.ok(await page.locator("#refusal").isHidden());
});

test("a pinned curve stays while the synapse changes", async () => {
  const before = await measures();
  await visit.press("Pin");
  await visit.type("release.molecules", "1500");
  const { time_us, bound } = columns(shell("synapse solve"));
  await assertPlotted(page, "pinned", time_us, bound);
  const halved = bound.map((count) => count / 2);
  await assertPlotted(page, "filled", time_us, halved);
  assert.deepEqual(await measures(1), before);
  await visit.press("Unpin paper");
  assert.equal(await page.locator(".curve.pinned").count(), 0);
});

test("a refused value shows its message at its field, and the last good curve stays", async () => {
  await visit.type("cleft.x", "0.03 um");
  assert.equal(await visit.value("cleft.x"), "30");
  const { time_us, bound } = columns(shell("synapse solve --set cleft.x=30nm"));
  const refused = { "-5": /cleft\.x .* negative/, "3 ms": /not a length/, 1: /release\.at\.x lies outside/ };
  for (const [text, message] of Object.entries(refused)) {
    await visit.type("cleft.x", text);
    assert.match(await visit.row("cleft.x").locator(".problem").innerText(), message);
    await assertPlotted(page, "filled", time_us, bound);
  }
  await visit.type("diffusion", "0.5");
  assert.ok(await visit.row("cleft.x").locator(".problem").isVisible());
  await visit.press("Undo");
  assert.equal(await visit.value("diffusion"), "0.33");
  assert.equal(await visit.value("cleft.x"), "30");
  assert.equal(await page.locator(".problem:visible").count(), 0);

  await visit.set('release.times=File(path: "spikes.txt", unit: "ms")');
  assert.match(await page.locator("#other-problem").innerText(), /names a file/);
  await visit.type("cleft.x", "");
  assert.equal(await visit.value("cleft.x"), "20");
  assert.ok(await page.locator("#refusal").isHidden());
});

test("a part that is added gets its sliders, and can be removed again", async () => {
  const before = await measures();
  await visit.set("proteins.glt=(scheme: Glt1, on: Walls, count: 50)");
  await visit.type("proteins.glt.count", "100");
  const solved = columns(shell("synapse solve --set 'proteins.glt=(scheme: Glt1, on: Walls, count: 100)'"));
  await assertPlotted(page, "filled", solved.time_us, solved.bound);
  await visit.set("proteins.glt=None");
  assert.equal(await visit.row("proteins.glt.count").count(), 0);
  assert.deepEqual(await measures(), before);
});

test("the downloads and the copied command line are what the command gives", async () => {
  await visit.press("hippocampus");
  await visit.type("proteins.ampa.count", "120");
  await visit.set('release.times=Regular(period: "5 ms", count: 2)');
  const settings = "--set proteins.ampa.count=120 --set 'release.times=Regular(period: 5000, count: 2)'";
  const [plot, scenario] = [path.join(folder, "plot.svg"), path.join(folder, "saved.ron")];
  const csv = shell(`${HIPPOCAMPUS} synapse solve - ${settings} --plot '${plot}' --log-time`);

  assert.equal(await visit.download("CSV"), csv);
  await page.getByLabel("log time").check();
  assert.equal(await visit.download("SVG"), readFileSync(plot, "utf8"));
  writeFileSync(scenario, await visit.download("Scenario"));
  assert.equal(shell(`synapse solve '${scenario}'`), csv);
  await visit.press("Copy");
  assert.equal(shell(await page.evaluate(() => navigator.clipboard.readText())), csv);
});

test("one click lays the particles of simulate over the curve", async () => {
  await visit.type("simulation.realizations", "10");
  await visit.press("Particles");
  const seed = (await page.locator("#agreement").innerText()).match(/seed (\d+)/)?.[1];
  const simulated = columns(shell(`synapse simulate --set simulation.realizations=10 --set simulation.seed=${seed}`));
  await page.locator("#response").focus();
  await page.keyboard.press("Shift+ArrowRight");
  const [[time], , [mean, error]] = await readout(page);
  assert.equal(time, 100);
  assertNear(mean, simulated.bound[10], 0.05);
  assertNear(error, simulated.bound_sem[10], 0.05);
  assert.ok(await page.locator("#response .errors").getAttribute("d"));
  assert.equal(await visit.download("CSV"), shell(await visit.command()));

  await visit.type("cleft.x", "21");
  assert.equal(await page.locator("path.diamonds").count(), 0);
});

test("a realization plays with the counts of simulate, and its scrubber is tied to the plot", async () => {
  await visit.press("hippocampus");
  await visit.set("simulation=(seed: 3, realizations: 1)");
  // The preset's own times begin after the release, when the molecules have already spread.
  await visit.set("times=Linear(to: 15000, points: 601)");
  await page.getByLabel("log time").uncheck();
  const [response] = await Promise.all([page.waitForResponse("**/ask"), visit.press("Play one realization")]);
  const again = await page.request.post(response.url(), { data: response.request().postData() });
  const times = /** @type {number[]} */ (
    JSON.parse((await again.text()).match(/.*"realization".*/)?.[0] ?? "").columns.time_us
  );
  const settings = `--set 'simulation=(seed: 3, realizations: 1)' --set 'times=At([${times}])'`;
  await assertPlotted(
    page,
    "single",
    times,
    columns(shell(`${HIPPOCAMPUS} synapse simulate - ${settings}`)).current_pA,
  );

  const scrubber = page.locator("#scrubber");
  await page.waitForFunction(() => Number(document.querySelector("input#scrubber")?.ariaValueText?.split(" ")[0]) > 0);
  /** The pixels of molecules and proteins in the view from the side. */
  const painted = () =>
    page.locator("#side canvas").evaluate((/** @type {HTMLCanvasElement} */ canvas) => {
      const pixels = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
      return pixels.filter((alpha, index) => index % 4 === 3 && alpha > 0).length;
    });
  await scrubber.fill("0");
  const atRelease = await painted();
  await scrubber.fill("15");
  assert.ok(atRelease > 0 && (await painted()) > 50 * atRelease, "the molecules spread from one point");

  await page.locator("#response").click();
  const [[clicked]] = await readout(page);
  const time = times[Number(await scrubber.inputValue())] / 1e3;
  assertNear(time, clicked, 0.15);
  assertNear(numbersIn(await page.locator("#clock").innerText())[0], time, 0.005);
  const [playhead, cursor] = await Promise.all(
    [".playhead", ".cursor"].map((line) => visit.box(page.locator(`#response ${line}`))),
  );
  assertNear(playhead.x, cursor.x, 7);

  await visit.type("cleft.x", "21");
  assert.ok((await scrubber.isHidden()) && (await page.locator("#side canvas").isHidden()));
});

test("the scrubber follows a click on a logarithmic axis", async () => {
  await visit.press("hippocampus");
  await visit.press("Play one realization");
  await page.waitForFunction(() => Number(document.querySelector("input#scrubber")?.ariaValueText?.split(" ")[0]) > 0);
  await page.locator("#response").click();
  const [[clicked]] = await readout(page);
  // Near the middle of the axis, frames are an eighth of their time apart.
  assertNear(numbersIn(await page.locator("#clock").innerText())[0], clicked, 0.1 * clicked);
  const [playhead, cursor] = await Promise.all(
    [".playhead", ".cursor"].map((line) => visit.box(page.locator(`#response ${line}`))),
  );
  assertNear(playhead.x, cursor.x, 7);
});

test("a slow answer shows that it is coming, and a newer request cancels it", async () => {
  await visit.type("simulation.realizations", "100000000");
  await page.locator("#particles").click();
  await page.locator("#coming").waitFor();
  const cancelled = page.waitForEvent("requestfailed", (request) => /compare/.test(request.postData() ?? ""));
  await visit.type("cleft.x", "25");
  await cancelled;
  assert.ok((await page.locator("#coming").isHidden()) && (await page.locator("#refusal").isHidden()));

  // This solution is never sent, so only its cancellation lets the next one start.
  await page.route("**/ask", () => {}, { times: 1 });
  const input = visit.row("cleft.x").locator("[type=text]");
  await input.fill("26");
  await input.press("Enter");
  await page.locator("#coming").waitFor();
  await visit.type("cleft.x", "27");
  assert.match(await visit.command(), /cleft\.x=27nm/);
});

test("a burst of moves leaves no backlog, and ends on the last value", async () => {
  let requests = 0;
  const count = () => requests++;
  page.on("request", count);
  const slider = visit.row("diffusion").locator("[type=range]");
  await slider.evaluate((/** @type {HTMLInputElement} */ input) => {
    for (let position = 0; position <= 200; position++) {
      input.valueAsNumber = position;
      input.dispatchEvent(new Event("input"));
    }
  });
  await visit.settled();
  page.off("request", count);
  assert.ok(requests <= 2, `${requests} requests`);
  const { time_us, bound } = columns(shell("synapse solve --set diffusion=3.3um^2/ms"));
  await assertPlotted(page, "filled", time_us, bound);
});

test("it works by keyboard", async () => {
  /** @param {string} selector */
  const tabTo = async (selector) => {
    for (let presses = 0; (await page.locator(`${selector}:focus`).count()) === 0; presses++) {
      assert.ok(presses < 40, `Tab does not reach ${selector}`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("#above .release");
  await page.keyboard.press("Shift+ArrowRight");
  await visit.settled();
  assert.ok(Number(await visit.value("release.at.y")) > 80);
  await tabTo("#pin");
  await page.keyboard.press("Enter");
  assert.equal(await page.locator(".curve.pinned").count(), 1);
  await tabTo('[type=range][aria-label="release.molecules"]');
  await page.keyboard.press("End");
  await visit.settled();
  assert.match(await visit.command(), /release\.molecules=30000/);
});

test("each preset shows its solution, and fits a laptop, a small screen and a tablet", async () => {
  for (const preset of await page.locator("#starts button").allTextContents()) {
    await visit.press(preset);
    const solved = columns(shell(`synapse init --preset ${preset} | synapse solve -`));
    for (const viewport of [TABLET, SMALL, LAPTOP]) {
      await page.setViewportSize(viewport);
      await assertPlotted(page, "filled", solved.time_us, solved.current_pA ?? solved.bound);
      const { scrollWidth, scrollHeight } = await page.locator("html").evaluate(({ scrollWidth, scrollHeight }) => ({
        scrollWidth,
        scrollHeight,
      }));
      assert.deepEqual({ width: scrollWidth, height: scrollHeight }, viewport);
    }
  }
});

test("a file opens with its spikes, and its title and names stay text", async () => {
  const markup = "<b>it's";
  const file = path.join(folder, `${markup}.ron`);
  writeFileSync(path.join(folder, "spikes.txt"), "0\n2\n");
  writeFileSync(file, `(title: "${markup}</b>", release: (times: File(path: "spikes.txt", unit: "ms")))`);
  for (const settings of [[], ["--set", "cleft.y=0.2"]]) {
    const own = await serve(file, ...settings);
    try {
      const other = await Visit.of(browser, own.address);
      await other.press("Pin");
      await other.type("cleft.x", `${markup}</b>`);
      assert.equal(await other.page.locator("h1").innerText(), `${markup}</b>`);
      assert.equal(await other.page.locator("b").count(), 0);
      const csv = shell(`synapse solve --set 'release.times=At([0, 2000])' ${settings.join(" ")}`);
      assert.equal(await other.download("CSV"), csv);
      assert.equal(shell(await other.command()), csv);
      assert.deepEqual(other.faults, []);
      await other.page.close();
    } finally {
      await own.stop();
    }
  }
});

test("receptors, drugs and the cell come first on a small screen, and their sliders have room", async () => {
  await page.setViewportSize(SMALL);
  await visit.press("hippocampus");
  const titles = await page.locator("summary:visible").allTextContents();
  assert.deepEqual(titles.slice(0, 4), ["AMPA receptors", "NMDA receptors", "Drugs and bath", "Cell and recording"]);
  const list = await visit.box(page.locator("#groups"));
  const slider = await visit.box(visit.row("cell.voltage").locator("[type=range]"));
  assert.ok(slider.width >= 130 && slider.y + slider.height <= list.y + list.height, JSON.stringify(slider));
});

test("a train, a knock-out and a drug take a click each, and the pins that say so go into the SVG", async () => {
  await visit.press("hippocampus");
  await visit.choose("protocol", "train");
  await visit.type("release.times.count", "3");
  await visit.press("Pin");
  await visit.type("proteins.nmda.count", "30");
  await visit.tick("knock out", "NMDA receptors");
  await visit.tick("kynurenate at AMPA");
  const settings = [
    "release.times=Regular(period: 20000, count: 3)",
    "times=Linear(to: 70000, points: 1401)",
    "proteins.nmda.count=0",
    'bath=[(name: "kyn", concentration: "200 uM")]',
    'proteins.ampa.antagonists=[(name: "kyn", binding: "50 /mM/ms", unbinding: "9 /ms")]',
  ];
  const solved = columns(shell(`${HIPPOCAMPUS} synapse solve - ${settings.map((one) => `--set '${one}'`).join(" ")}`));
  await assertPlotted(page, "filled", solved.time_us, solved.current_pA);

  assert.equal(await page.getByLabel("Label of the pin").innerText(), "hippocampus: 3 pulses at 50 Hz");
  await visit.enter(page.getByLabel("Label of the pin"), "<i>control");
  const svg = await visit.download("SVG");
  assert.ok(svg.includes("&lt;i&gt;control") && svg.includes("NMDA knock-out, 200 µM kynurenate"));

  await visit.tick("knock out", "NMDA receptors");
  assert.equal(await visit.value("proteins.nmda.count"), "30");
  await visit.tick("kynurenate at AMPA");
  await visit.choose("protocol", "single pulse");
  assert.equal(await visit.command(), `${HIPPOCAMPUS} synapse solve - --set proteins.nmda.count=30`);
});

test("a reload keeps the settings, the pins and the plot", async () => {
  await visit.press("inhibitory");
  await visit.press("Pin");
  await visit.choose("recording", "current clamp");
  await page.locator("#column").selectOption("open");
  await page.getByLabel("log time").check();
  const state = () =>
    Promise.all([visit.command(), page.locator("#measures").innerText(), page.getByLabel("log time").isChecked()]);
  const before = await state();
  await page.reload();
  await visit.settled();
  assert.deepEqual(await state(), before);
  assert.match(before[0], /cell\.clamp=Current/);
});

test("a refusal costs no other setting, before or after a reload", async () => {
  await visit.press("hippocampus");
  await visit.type("proteins.ampa.count", "-5");
  await visit.tick("kynurenate at AMPA");
  await visit.type("proteins.ampa.count", "150");
  assert.match(await visit.command(), /bath\.kyn=.*count=150/);

  await visit.tick("knock out", "AMPA receptors");
  const [command, before] = [await visit.command(), await measures()];
  await visit.set("times=Linear(to: 1000, points: 20000)");
  await page.reload();
  await page.locator("#refusal").waitFor();
  await visit.settled();
  assert.deepEqual(await measures(), before);
  await visit.press("Undo");
  assert.equal(await visit.command(), command);
  await visit.tick("knock out", "AMPA receptors");
  assert.equal(await visit.value("proteins.ampa.count"), "150");
});

test("a later pulse has the amplitude that measure gives, and a longer pin leaves the time axis alone", async () => {
  await visit.set("times=Linear(to: 20000, points: 401)");
  await visit.press("Pin");
  await visit.set("times=");
  await visit.set("release.times=At([0, 600])");
  const { amplitude, baseline } = columns(shell("synapse measure --set 'release.times=At([0, 600])'"));
  const cell = page.locator("#measures tbody td").first();
  const [shown, peak] = numbersIn(await cell.innerText());
  assertNear(shown, amplitude[1], 0.5);
  assertNear(peak, amplitude[1] + baseline[1], 0.5);
  const ticks = (/** @type {string} */ chart) => page.locator(`${chart} text:not([class])`).allTextContents();
  assert.deepEqual(await ticks("#response"), await ticks("#shares"));
  assert.doesNotMatch(await visit.command(), /--set 'times/);
});

test("a curve from particles keeps its numbers through a reload, and its errors in a pin", async () => {
  await visit.press("inhibitory");
  await visit.set("times=Linear(to: 500, points: 6)");
  await visit.type("simulation.realizations", "8");
  await visit.set("release=(probability: 0.5, molecules: 200)");
  const csv = await visit.download("CSV");
  await page.reload();
  await page.locator("#agreement").waitFor();
  await visit.settled();
  assert.equal(await visit.download("CSV"), csv);
  await visit.press("Pin");
  assert.match(await page.getByLabel("Label of the pin").innerText(), /\(n = 8\)$/);
  assert.equal(await page.locator("#response .errors").count(), 2);
  assert.match(await visit.download("SVG"), /mean ± SE of 8/);
});

test("a control that cannot work is not offered", async () => {
  await visit.press("inhibitory");
  for (const field of ["cell.series_resistance", "simulation.time_step", "temperature.q10_rates"]) {
    assert.equal(await visit.row(field).getAttribute("hidden"), "", field);
  }
  await visit.choose("recording", "whole-cell voltage clamp");
  assert.ok(await visit.row("cell.series_resistance").isVisible());
  await visit.set('application=(concentration: "1 mM", duration: "1 ms")');
  assert.ok((await page.locator("#play").isHidden()) && (await page.locator("#refusal").isHidden()));
});

test("each of several release sites is dragged by itself", async () => {
  await visit.set("release.places=[(at: (0.005, 0.04, 0.04)), (at: (0.005, 0.11, 0.11))]");
  await visit.drag(page.locator("#above .release").nth(1), -40, 0);
  assert.equal(await visit.value("release.places.0.at.y"), "40");
  assert.ok(Number(await visit.value("release.places.1.at.y")) < 100);
});
