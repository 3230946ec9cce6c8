// A slider and a typed value for each number of the scenario.

import { arrange, find, html } from "./dom.js";
import { prettyUnit } from "./format.js";
import { recall, remember } from "./memory.js";
import { MenuRow } from "./menu.js";
import { positionOf, reaches, STEPS, textAt } from "./slider.js";

/** @import { Change, Control, Group, Setting } from "./messages" */
/** @typedef {(path: string, value: string | null) => void} SetValue */

const BARE_NUMBER = /^[-−+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

class Row {
  #control;
  #span;
  #name;
  #range;
  #input;
  #reset;
  #problem;
  /** Whether the user has typed something that they have not yet entered. */
  #isTyping = false;

  /**
   * @param {Control} control
   * @param {SetValue} change
   */
  constructor(control, change) {
    const { path, label } = control;
    const unit = prettyUnit(control.unit);
    this.#control = control;
    this.#span = control.slider;
    this.#problem = html("p", { class: "problem", id: `problem-${encodeURIComponent(path)}`, hidden: "" });
    const described = { "aria-describedby": `${this.#problem.id} help` };
    this.#range = html("input", { type: "range", max: STEPS, "aria-label": path, ...described });
    const name = unit ? `${path} in ${unit}` : path;
    this.#input = html("input", { type: "text", "aria-label": name, spellcheck: "false", ...described });
    this.#reset = html("button", { type: "button", class: "reset", "aria-label": `Reset ${path}` }, "↺");
    const value = html("label", { class: "value" }, this.#input, html("span", {}, unit));
    this.#name = html("span", { class: "name" }, label);
    const parts = [this.#name, this.#range, value, this.#reset, this.#problem];
    this.element = html("div", { class: "row", "data-path": path }, ...parts);

    /** @param {string} text */
    const enter = (text) => {
      this.#isTyping = false;
      // A bare number is in the unit beside it, and an empty field goes back to where it started.
      change(path, BARE_NUMBER.test(text) ? text + control.unit : text || null);
    };
    this.#range.addEventListener("input", () => {
      const text = textAt(this.#span, this.#range.valueAsNumber, control.is_count);
      if (text === this.#input.value) return;
      this.#write(text);
      enter(text);
    });
    this.#input.addEventListener("input", () => {
      this.#isTyping = true;
    });
    this.#input.addEventListener("change", () => enter(this.#input.value.trim()));
    this.#input.addEventListener("blur", () => {
      this.#isTyping = false;
    });
    this.#reset.addEventListener("click", () => {
      this.#range.focus();
      change(path, null);
    });
  }

  /** @param {string} text */
  #write(text) {
    this.#input.value = text;
    const isWord = !BARE_NUMBER.test(text);
    this.element.classList.toggle("is-word", isWord);
    this.#range.setAttribute("aria-valuetext", isWord ? text : `${text} ${prettyUnit(this.#control.unit)}`);
  }

  /**
   * @param {Control} control
   * @param {boolean} isChanged
   */
  show(control, isChanged) {
    this.#control = control;
    if (this.#name.textContent !== control.label) this.#name.textContent = control.label;
    // One that the user has set stays, so that they can take that back.
    this.element.hidden = !control.works && !isChanged;
    if (control.slider.follows || !reaches(this.#span, control.value)) this.#span = control.slider;
    // Several positions can give one count, and the arrow keys must get past them.
    if (textAt(this.#span, this.#range.valueAsNumber, control.is_count) !== control.text) {
      this.#range.valueAsNumber = positionOf(this.#span, control.value);
    }
    if (!this.#isTyping && this.#input.value !== control.text) this.#write(control.text);
    this.element.classList.toggle("is-changed", isChanged);
    this.element.classList.toggle("is-idle", control.idleness !== null);
  }

  /** @param {string | null} message */
  complain(message) {
    this.#problem.hidden = message === null;
    this.#problem.textContent = message;
    this.#input.setAttribute("aria-invalid", String(message !== null));
    if (message === null) return;
    this.element.classList.add("is-changed");
    this.element.hidden = false;
    this.element.closest("details")?.removeAttribute("hidden");
    this.element.closest("details")?.setAttribute("open", "");
  }

  get help() {
    const { path, help, idleness } = this.#control;
    const text = `${help.replaceAll("`", "")}${idleness ? `. It ${idleness.replaceAll("`", "")}` : ""}.`;
    return [html("code", {}, path), ` ${text}`];
  }
}

export class Controls {
  /** @type {Map<string, Row>} */
  #rows = new Map();
  /**
   * By the title of their group and their label.
   * @type {Map<string, MenuRow>}
   */
  #menus = new Map();
  /** @type {Map<string, HTMLDetailsElement>} */
  #sections = new Map();
  #isOpen = new Map(recall("groups"));
  /** @type {Row | undefined} */
  #atFault;
  #change;
  #replace;
  #groups = find("#groups", HTMLElement);
  #help = find("#help", HTMLElement);
  #firstHelp = this.#help.textContent;
  #other = find("#other input", HTMLInputElement);
  #otherProblem = find("#other-problem", HTMLElement);

  /**
   * @param {SetValue} change
   * @param {(changes: Change[]) => void} replace
   */
  constructor(change, replace) {
    this.#change = change;
    this.#replace = replace;
    for (const kind of ["focusin", "pointerover"]) {
      this.#groups.addEventListener(kind, ({ target }) => {
        const element = target instanceof Element ? target.closest(".row, .menu") : null;
        const row = [...this.#rows.values(), ...this.#menus.values()].find((row) => row.element === element);
        if (row) this.#help.replaceChildren(...row.help);
      });
    }
    find("#other", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      const setting = this.#otherSetting;
      if (setting?.[1] === "") {
        this.#other.value = "";
        replace([[setting[0], null]]);
      } else if (setting) change(...setting);
      else this.complain("", "write PATH=VALUE, as in release.times=Regular(period: 2000, count: 3)");
    });
  }

  /** @returns {Setting | null} */
  get #otherSetting() {
    const [path, ...value] = this.#other.value.split("=");
    return value.length > 0 ? [path.trim(), value.join("=").trim()] : null;
  }

  /** @param {Setting[]} settings those that have just given a curve */
  accept(settings) {
    this.complain(null);
    if (String(settings.at(-1)) === String(this.#otherSetting)) this.#other.value = "";
  }

  /** @param {string} path */
  has(path) {
    return this.#rows.has(path);
  }

  /** Makes the sliders of the next scenario anew, around its own values. */
  forget() {
    this.#rows.clear();
    this.#menus.clear();
    this.#groups.scrollTo(0, 0);
    this.#help.textContent = this.#firstHelp;
  }

  /**
   * @param {Group[]} groups
   * @param {Setting[]} settings
   */
  show(groups, settings) {
    const [changed, focused] = [new Map(settings), document.activeElement];
    const earlier = { rows: this.#rows, menus: this.#menus };
    [this.#rows, this.#menus] = [new Map(), new Map()];
    const sections = groups.map((group) => {
      const menus = group.menus.map((menu) => {
        const key = `${group.title}: ${menu.label}`;
        const row = earlier.menus.get(key) ?? new MenuRow(menu, this.#replace);
        this.#menus.set(key, row);
        row.show(menu);
        return row.element;
      });
      const rows = group.controls.map((control) => {
        const row = earlier.rows.get(control.path) ?? new Row(control, this.#change);
        this.#rows.set(control.path, row);
        row.show(control, changed.has(control.path));
        return row.element;
      });
      const section = this.#section(group);
      arrange(section.children[1], menus);
      arrange(section.children[2], rows);
      section.hidden = menus.length === 0 && rows.every((row) => row.hidden);
      return section;
    });
    arrange(this.#groups, sections);
    if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
  }

  /** @param {Group} group */
  #section({ title, is_folded }) {
    const known = this.#sections.get(title);
    if (known) return known;
    const parts = [html("summary", {}, title), html("div", { class: "menus" }), html("div", { class: "rows" })];
    const section = html("details", {}, ...parts);
    section.open = this.#isOpen.get(title) ?? !is_folded;
    section.addEventListener("toggle", () => remember("groups", [...this.#isOpen.set(title, section.open)]));
    this.#sections.set(title, section);
    return section;
  }

  /**
   * Shows a message at a path, in place of any other. A path without a control was entered as "any other setting".
   * @param {string | null} path `null` shows none
   * @param {string} message
   */
  complain(path, message = "") {
    this.#atFault?.complain(null);
    this.#atFault = this.#rows.get(path ?? "");
    this.#atFault?.complain(message);
    const isOther = path !== null && !this.#atFault;
    this.#otherProblem.hidden = !isOther;
    this.#otherProblem.textContent = isOther ? message : "";
  }
}
