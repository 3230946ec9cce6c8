// Ties the parts of the page together: a change asks the server, and its answer redraws.

import { Controls } from "./controls.js";
import { find, html } from "./dom.js";
import { offerDownloads } from "./downloads.js";
import { recall, remember } from "./memory.js";
import { Player } from "./player.js";
import { Plots } from "./plots.js";
import { ask, Latest, Refusal, starts } from "./server.js";
import { Settings } from "./settings.js";
import { Stage } from "./stage.js";
import { Status } from "./status.js";
import { TissueStage } from "./tissue-stage.js";

/** @import { Change, Choice, Click, Course, Files, Frame, Message, Realization, Synapse, Wish } from "./messages" */

const names = await starts();
const settings = new Settings((path) => controls.has(path), recall("settings"));
const status = new Status();
const solver = new Latest();
const controls = new Controls(
  (path, value) => change([[path, value]]),
  (changes) => {
    for (const [path, value] of changes) settings.replace(path, value);
    solve();
  },
);
const stage = new Stage(change);
const tissue = new TissueStage(placeRelease);
const plots = new Plots((time) => player.seek(time));
const player = new Player(play, (shown) => {
  stage.showFrame(shown);
  tissue.showFrame(shown);
  plots.showRealization(shown?.realization ?? null);
  plots.showPlayhead(shown?.frame.time ?? null);
});
const particlesButton = find("#particles", HTMLButtonElement);
const command = find("#command", HTMLInputElement);

/** The curve that is shown, and the particles over it. */
const shown = { solution: /** @type {Course | null} */ (null), comparison: /** @type {Course | null} */ (null) };
/** The start of the controls and the drawing, and that of the plots. */
const started = { synapse: -1, course: -1 };
/** Whether the user holds a slider or the release, and has moved it since they took hold of it. */
const drag = { isHeld: false, hasMoved: false };
/** @type {Map<string, AbortController>} */
const extras = new Map();

/** @param {Change[]} changes */
function change(changes) {
  for (const [path, value] of changes) settings.set(path, value);
  solve();
}

function solve() {
  // Particles belong to the scenario for which they were run.
  for (const wish of ["compare", "play"]) extras.get(wish)?.abort();
  showComparison(null);
  player.unload();
  status.showFilling(false);
  status.expect(solver);
  const [choice, wish] = [settings.current, /** @type {Wish} */ (drag.isHeld ? "preview" : "solve")];
  drag.hasMoved = drag.isHeld;
  remember("settings", settings.kept);
  startButtons.forEach((button, index) => {
    button.setAttribute("aria-pressed", String(index === choice.start));
  });
  solver.run(async (signal) => {
    try {
      await ask(wish, choice, signal, (message) => receive(choice, message));
    } catch (error) {
      const isWanted = () => !signal.aborted && !solver.isSuperseded;
      // After a reload, the last good curve has yet to be drawn.
      if (isWanted() && !shown.solution && choice !== settings.good) {
        const { good } = settings;
        await ask("solve", good, signal, (message) => receive(good, message)).catch(() => {});
        status.showFilling(false);
        if (!solver.isSuperseded) refuse(choice, error);
      } else if (isWanted()) refuse(choice, error);
    }
    status.showFilling(false);
    if (!solver.isSuperseded) status.done(solver);
  });
}

/** @type {(choice: Choice, message: Message) => void} */
function receive(choice, message) {
  if (message.kind === "progress") status.progress(message.share);
  if (message.kind === "synapse") showSynapse(choice, message);
  if (message.kind !== "course") return;
  const isFirst = choice !== settings.good || !status.isFilling;
  [settings.good, shown.solution, command.value] = [choice, message, message.command];
  remember("settings", settings.kept);
  plots.show(message, started.course !== choice.start);
  started.course = choice.start;
  if (isFirst) {
    controls.accept(choice.settings);
    status.refuse(null);
  }
  if (message.particles && !solver.isSuperseded) status.showFilling(true);
  else status.restart();
  solver.answered();
}

/** @type {(choice: Choice, synapse: Synapse) => void} */
function showSynapse(choice, synapse) {
  if (started.synapse !== choice.start) {
    controls.forget();
    stage.rescale();
  }
  // An answer that is behind must not pull a slider back.
  if (!solver.isSuperseded || started.synapse !== choice.start) controls.show(synapse.groups, choice.settings);
  started.synapse = choice.start;
  document.body.dataset.geometry = synapse.tissue ? "tissue" : synapse.drawing ? "cleft" : "none";
  stage.show(synapse.drawing, solver.isSuperseded);
  tissue.show(synapse.tissue);
  particlesButton.hidden = !synapse.can_compare;
  find("#player", HTMLElement).hidden = !synapse.can_play;
  const title = synapse.title ?? (synapse.tissue ? "Tissue" : "Synapse");
  find("#title", HTMLElement).textContent = title;
  document.title = `${title} – synapse explore`;
}

/** @type {(choice: Choice, error: unknown) => void} */
function refuse(choice, error) {
  const message = error instanceof Error ? error.message : String(error);
  if (status.isFilling) return status.refuse(`The curve has the realizations that arrived before ${message}`);
  const field = error instanceof Refusal ? error.field : null;
  controls.complain(settings.refuse(choice, field), message);
  status.refuse(shown.solution ? `This is the last good curve. ${message}` : message, choice !== settings.good);
}

/**
 * Asks for more about the curve that is shown, and says whether all of it came.
 * @param {Wish} wish
 * @param {(message: Message) => void} take
 */
async function askAlso(wish, take) {
  const kind = typeof wish === "string" ? wish : Object.keys(wish)[0];
  const isDownload = kind === "files" || kind === "plot";
  // Each click on a download must give its file.
  if (!isDownload) extras.get(kind)?.abort();
  const controller = new AbortController();
  extras.set(kind, controller);
  status.expect(controller);
  try {
    // A place needs no curve, which in tissue takes seconds.
    if (kind !== "place") await solver.hasAnswer;
    // The drawing may show a scenario that was refused, and particles must match both it and the curve.
    if (!isDownload && kind !== "place" && settings.current !== settings.good) return false;
    await ask(wish, kind === "place" ? settings.current : settings.good, controller.signal, (message) => {
      if (message.kind !== "progress") take(message);
      else if (!status.isFilling) status.progress(message.share);
    });
    return true;
  } catch (error) {
    if (!controller.signal.aborted) status.refuse(error instanceof Error ? error.message : String(error));
    return false;
  } finally {
    status.done(controller);
  }
}

/** @param {Click} click */
function placeRelease(click) {
  return askAlso({ place: click }, (message) => {
    if (message.kind !== "place") return;
    change(message.nanometres.map((coordinate, axis) => [`release.at.${"xyz"[axis]}`, `${coordinate}nm`]));
  });
}

/** @param {Course | null} comparison */
function showComparison(comparison) {
  shown.comparison = comparison;
  particlesButton.setAttribute("aria-pressed", String(comparison !== null));
  plots.showParticles(comparison);
  command.value = (comparison ?? shown.solution)?.command ?? "";
}

async function toggleParticles() {
  if (particlesButton.getAttribute("aria-pressed") === "true") {
    extras.get("compare")?.abort();
    return showComparison(null);
  }
  particlesButton.setAttribute("aria-pressed", "true");
  if (!(await askAlso("compare", (message) => message.kind === "course" && showComparison(message)))) {
    showComparison(null);
  }
}

async function play() {
  /** @type {Realization[]} */
  const realizations = [];
  /** @type {Frame[]} */
  const frames = [];
  const isWhole = await askAlso("play", (message) => {
    if (message.kind === "realization") realizations.push(message);
    if (message.kind === "frame") frames.push(message);
  });
  if (isWhole) player.load(realizations[0], frames);
  return isWhole;
}

/** @returns {Promise<Files | null>} */
async function files() {
  await solver.hasAnswer;
  const course = shown.comparison ?? shown.solution;
  if (course && !course.files) {
    await askAlso("files", (message) => {
      if (message.kind === "course") course.files = message.files;
    });
  }
  return course?.files ?? null;
}

/** The plot that the command writes or, while curves are pinned, the upper plot with them. */
async function figure() {
  await solver.hasAnswer;
  const plot = plots.withPins;
  if (!plot) return files().then((files) => (plots.isLog && files?.log_svg) || files?.svg);
  let svg = /** @type {string | undefined} */ (undefined);
  await askAlso({ plot }, (message) => {
    if (message.kind === "figure") svg = message.svg;
  });
  return svg;
}

const startButtons = names.map((name, index) => {
  const button = html("button", { type: "button" }, name);
  button.addEventListener("click", () => {
    // The click that it answers was in another scenario.
    extras.get("place")?.abort();
    settings.startFrom(index);
    started.synapse = started.course = -1;
    plots.forgetScale();
    solve();
  });
  return button;
});
find("#starts", HTMLElement).append(...startButtons);
particlesButton.addEventListener("click", toggleParticles);
find("#stop", HTMLElement).addEventListener("click", () => solver.stop());
find("#undo", HTMLElement).addEventListener("click", () => {
  status.refuse(null);
  if (settings.current === settings.good) return;
  settings.current = settings.good;
  solve();
});
addEventListener("pointerdown", ({ target }) => {
  drag.isHeld = target instanceof Element && target.matches(".row [type=range], .release");
});
for (const kind of ["pointerup", "pointercancel"]) {
  addEventListener(kind, () => {
    drag.isHeld = false;
    if (drag.hasMoved) solve();
  });
}
offerDownloads(files, figure);

// Particles take every core, so a tissue is drawn before they start. The solution reports any refusal.
const first = settings.current;
const isUnchanged = () => settings.current === first;
await ask("describe", first, new AbortController().signal, (message) => isUnchanged() && receive(first, message)).catch(
  () => {},
);
await tissue.drawn;
if (isUnchanged()) solve();
