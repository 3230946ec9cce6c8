// The time course: one column with its measures and pinned curves, and below it where the molecules are.

import { Chart } from "./chart.js";
import { arrange, find, html, swatch } from "./dom.js";
import { duration, quantity } from "./format.js";
import { recall, remember } from "./memory.js";
import { Pins } from "./pins.js";
import { traces } from "./traces.js";

/** @import { Series } from "./chart.js" */
/** @import { Columns, Course, Curve, Pin, Plot, Realization } from "./messages" */

// Each curve brings the colour that it has in the command's plots. These are for what is drawn beside it.
const GREY = "#8a909a";
const INK = "#1d2939";

/** @type {(columns: Columns, name: string, label: string, colour: string, kind: Series["kind"]) => Series[]} */
function series(columns, name, label, colour, kind) {
  if (!Object.hasOwn(columns, name)) return [];
  return [{ label, colour, kind, times: columns.time_us, values: columns[name], errors: columns[`${name}_sem`] }];
}

/** @type {(course: Pick<Course, "columns" | "curves">, name: string, label: string, colour: string, kind: Series["kind"]) => Series[]} */
function solved({ columns, curves }, name, label, colour, kind) {
  const baseline = curves.find((curve) => curve.name === name)?.baseline;
  return series(columns, name, label, colour, kind).map((one) => ({ ...one, baseline, errors: undefined }));
}

/**
 * A pinned curve within the times of the present one, so that both plots keep one time axis.
 * @type {(pin: Pin, name: string, from: number, to: number) => Series[]}
 */
function pinned(pin, name, from, to) {
  const errors = pin.realizations ? `mean ± SE of ${pin.realizations}` : null;
  const all = [
    ...solved(pin, name, pin.label, pin.colour, "pinned"),
    ...(errors ? series(pin.columns, name, errors, pin.colour, "diamonds") : []),
  ];
  return all.flatMap((one) => {
    const rows = [...one.times.keys()].filter((row) => one.times[row] >= from && one.times[row] <= to);
    if (rows.length === 0) return [];
    const [times, values] = [one.times, one.values].map((numbers) => rows.map((row) => numbers[row]));
    const last = rows[rows.length - 1];
    if (one.kind === "pinned" && last + 1 < one.times.length && one.times[last] < to) {
      const fraction = (to - one.times[last]) / (one.times[last + 1] - one.times[last]);
      times.push(to);
      values.push(one.values[last] + fraction * (one.values[last + 1] - one.values[last]));
    }
    /** @type {Series["baseline"]} */
    const baseline = one.baseline && [Math.max(one.baseline[0], from), one.baseline[1]];
    return [{ ...one, times, values, baseline, errors: one.errors && rows.map((row) => one.errors?.[row] ?? 0) }];
  });
}

/** @type {(legends: string[]) => string} One entry for several curves, as in "taken up at low y, high y". */
function joined([first, ...others]) {
  const shared = first.match(/^.*? at /)?.[0] ?? "";
  const places = others.map((other) => (other.startsWith(shared) ? other.slice(shared.length) : other));
  return [first, ...places].join(", ").replace("low y, high y, low z, high z", "each wall");
}

export class Plots {
  /** @type {Course | null} */
  #course = null;
  /** @type {Course | null} */
  #comparison = null;
  /** @type {Realization | null} */
  #realization = null;
  #pins = new Pins((hasRemoved) => {
    this.#render();
    if (hasRemoved) this.#pin.focus();
  });
  #columns = "";
  /** The column that the user has picked, which is shown wherever there is one. */
  #picked = recall("plot")?.picked ?? "";
  /** Whether the output times were last spaced by factors. The time axis follows when that changes. */
  #hadLogTimes = recall("plot")?.hadLogTimes ?? null;
  #response;
  #shares;
  #select = find("#column", HTMLSelectElement);
  #logTime = find("#log-time", HTMLInputElement);
  #pin = find("#pin", HTMLButtonElement);

  /** @param {(time: number) => void} seek */
  constructor(seek) {
    this.#response = new Chart(find("#response", HTMLElement), seek);
    this.#shares = new Chart(find("#shares", HTMLElement), seek);
    this.#select.addEventListener("change", () => {
      this.#picked = this.#select.value;
      this.#response.rescale();
      this.#render();
    });
    this.#logTime.checked = recall("plot")?.isLog ?? false;
    this.#logTime.addEventListener("change", () => this.#render());
    this.#pin.addEventListener("click", () => this.#course && this.#pins.add(this.#course));
  }

  get isLog() {
    return this.#logTime.checked;
  }

  /** The upper plot, if it has pinned curves. */
  get withPins() {
    const curve = this.#curve;
    const all = curve && this.#course ? this.#series(this.#course, curve).filter(({ kind }) => kind !== "single") : [];
    if (!curve || !all.some(({ kind }) => kind === "pinned")) return null;
    all[0].label = this.#course?.caption ?? "";
    return /** @type {Plot} */ ({
      label: curve.label,
      unit: curve.unit,
      is_log: this.isLog,
      traces: traces(all, this.isLog),
    });
  }

  /** Lets the next curve choose the time axis. */
  forgetScale() {
    this.#hadLogTimes = null;
  }

  /**
   * @param {Course} course
   * @param {boolean} isNew whether it has another start than the last
   */
  show(course, isNew) {
    if (isNew) for (const chart of [this.#response, this.#shares]) chart.rescale();
    const hasLogTimes = growsByFactors(course.columns.time_us ?? []);
    if (hasLogTimes !== this.#hadLogTimes) this.#logTime.checked = hasLogTimes;
    [this.#course, this.#hadLogTimes] = [course, hasLogTimes];
    const names = course.curves.map((curve) => curve.name);
    const columns = course.curves.map(({ name, label }) => `${name} ${label}`).join();
    if (columns !== this.#columns) {
      this.#columns = columns;
      this.#select.replaceChildren(...course.curves.map(({ name, label }) => html("option", { value: name }, label)));
      if (names.includes(this.#picked)) this.#select.value = this.#picked;
      this.#response.rescale();
    }
    this.#render();
  }

  /** @param {Course | null} comparison */
  showParticles(comparison) {
    if (comparison === this.#comparison) return;
    this.#comparison = comparison;
    this.#render();
  }

  get #particles() {
    return (this.#comparison ?? this.#course)?.particles;
  }

  /** @param {Realization | null} realization */
  showRealization(realization) {
    if (realization === this.#realization) return;
    this.#realization = realization;
    this.#render();
  }

  /** @param {number | null} time */
  showPlayhead(time) {
    for (const chart of [this.#response, this.#shares]) chart.showPlayhead(time);
  }

  get #curve() {
    return this.#course?.curves.find(({ name }) => name === this.#select.value);
  }

  /** @type {(course: Course, curve: Curve) => Series[]} */
  #series(course, { name, label, colour, baseline }) {
    const times = course.columns.time_us;
    const from = this.isLog ? (times.find((time) => time > 0) ?? 0) : Math.min(0, baseline?.[0] ?? 0);
    return [
      ...solved(course, name, label, colour, "filled"),
      ...this.#pins.all.flatMap((pin) => pinned(pin, name, from, times[times.length - 1])),
      ...series(this.#realization?.columns ?? {}, name, "one realization", GREY, "single"),
      ...series(this.#particles?.columns ?? {}, name, "particles", INK, "diamonds"),
    ];
  }

  #render() {
    const curve = this.#curve;
    if (!this.#course || !curve) return;
    remember("plot", { picked: this.#picked, isLog: this.isLog, hadLogTimes: this.#hadLogTimes });
    const { label, unit } = curve;
    this.#response.show({ label, unit, isLog: this.isLog, series: this.#series(this.#course, curve) });
    this.#renderShares(this.#course);
    this.#renderMeasures(curve);
    this.#renderNotes(this.#comparison ?? this.#course);
    this.#pin.disabled = this.#pins.isFull;
  }

  /** @param {Course} course */
  #renderShares(course) {
    const { curves, columns } = course;
    const shares = Object.keys(columns).flatMap((name) => curves.filter((one) => one.name === name && one.is_share));
    // An outside-out patch has no molecules to account for.
    for (const id of ["#shares", "#shares-legend"]) find(id, HTMLElement).hidden = shares.length === 0;
    const size = Math.max(...shares.map(({ name }) => columns[name].reduce((most, value) => Math.max(most, value))));
    /** @type {(one: Curve, other: Curve) => boolean} */
    const coincide = (one, other) =>
      columns[one.name].every((value, row) => Math.abs(value - columns[other.name][row]) <= 0.005 * size);
    // Lines that would hide each other share a colour, and a column that stays empty has none.
    const filled = shares.filter(({ name }) => name === "free" || columns[name].some((value) => value !== 0));
    const colours = filled.map((curve) => (filled.find((other) => coincide(curve, other)) ?? curve).colour);
    const all = filled.flatMap(({ name, legend }, index) => [
      ...solved(course, name, legend, colours[index], "line"),
      ...series(this.#particles?.columns ?? {}, name, "particles", colours[index], "diamonds"),
    ]);
    this.#shares.show({ label: "molecules", unit: "", isLog: this.isLog, series: all });
    const entries = [...new Set(colours)].map((colour) => {
      const legends = filled.filter((_, index) => colours[index] === colour).map(({ legend }) => legend);
      return html("li", {}, swatch(colour, "line"), joined(legends));
    });
    find("#shares-legend", HTMLElement).replaceChildren(...entries);
  }

  /** @param {Curve} curve */
  #renderMeasures(curve) {
    /** @param {Curve | undefined} measured */
    const cells = (measured) => {
      if (!measured) return [html("td", { colspan: 4 }, `has no ${curve.label}`)];
      const { amplitude, peak, peak_time, rise_time, decay_time } = measured.shape;
      const times = [peak_time, rise_time, decay_time].map((time) => (time === null ? "–" : duration(time)));
      const [height, top] = [amplitude, peak].map((value) => (value === null ? "–" : quantity(value, curve.unit)));
      const size = html("td", {}, height, ...(height === top ? [] : [html("small", {}, `peak ${top}`)]));
      return [size, ...times.map((text) => html("td", {}, text))];
    };
    const rows = this.#pins.all.map((pin) => {
      const row = this.#pins.row(pin);
      arrange(row, [row.cells[0], ...cells(pin.curves.find(({ name }) => name === curve.name))]);
      return row;
    });
    const name = html("div", {}, swatch(curve.colour, "line"), html("span", {}, curve.label));
    const present = html("tr", {}, html("th", { scope: "row" }, name), ...cells(curve));
    arrange(find("#measures tbody", HTMLElement), [present, ...rows]);
  }

  /** @param {Course} course */
  #renderNotes({ warnings }) {
    const notes = warnings.map((warning) => html("li", {}, warning));
    if (this.#particles) {
      const { realizations, planned, seed, compared, within_two_standard_errors } = this.#particles;
      const share = Math.round((100 * within_two_standard_errors) / compared);
      const agreement = compared > 0 ? `; ${share} % within 2 SE of the curves` : "";
      const count = realizations < planned ? `${realizations} of the ${planned} realizations` : realizations;
      const measures = this.#course?.particles ? "; the measures are read off the output times" : "";
      const text = `particles, mean ± SE of ${count}, seed ${seed}${agreement}${measures}`;
      notes.push(html("li", { id: "agreement" }, swatch(INK, "diamonds"), text));
    }
    if (!this.#pins.areKept) notes.push(html("li", {}, "the browser has no room to keep the pins through a reload"));
    if (this.#realization) {
      notes.push(html("li", {}, swatch(GREY, "single"), `one realization, seed ${this.#realization.seed}`));
    }
    const list = find("#notes", HTMLElement);
    // A screen reader would otherwise repeat them at each move of a slider.
    if (list.textContent !== notes.map((note) => note.textContent).join("")) list.replaceChildren(...notes);
  }
}

/**
 * Whether output times are spaced logarithmically.
 * @param {(number | null)[]} times
 */
function growsByFactors(times) {
  const [first, second, beforeLast, last] = [0, 1, -2, -1].map((row) => times.at(row));
  if (times.length < 3 || !first || !second || !beforeLast || !last) return false;
  return Math.abs(second / first / (last / beforeLast) - 1) < 1e-9;
}
