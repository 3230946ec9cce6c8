// Curves that stay while the synapse changes, each with a label that the user can rewrite.

import { html, swatch } from "./dom.js";
import { recall, remember } from "./memory.js";

/** @import { Course, Pin } from "./messages" */

const COLOURS = ["#8e24aa", "#e0525f", "#3f51d9", "#b8860b"];

export class Pins {
  /** @type {Pin[]} */
  all = recall("pins") ?? [];
  /** Whether a reload would bring them back. */
  areKept = true;
  /** @type {WeakMap<Pin, HTMLTableRowElement>} */
  #rows = new WeakMap();
  #changed;

  /** @param {(hasRemoved: boolean) => void} changed */
  constructor(changed) {
    this.#changed = changed;
  }

  get isFull() {
    return this.all.length === COLOURS.length;
  }

  /** @param {Course} course */
  add({ caption, columns, curves, particles }) {
    const colour = COLOURS.find((colour) => this.all.every((pin) => pin.colour !== colour));
    const realizations = particles?.realizations;
    const label = realizations ? `${caption} (n = ${realizations})` : caption;
    if (colour) this.all.push({ label, colour, columns, curves, realizations });
    this.#save(false);
  }

  /** @param {boolean} hasRemoved */
  #save(hasRemoved) {
    this.areKept = remember("pins", this.all);
    this.#changed(hasRemoved);
  }

  /**
   * Its row in the table of measures. The row lasts, so that typing in it survives a redraw.
   * @param {Pin} pin
   */
  row(pin) {
    const known = this.#rows.get(pin);
    if (known) return known;
    const editable = { contenteditable: "plaintext-only", role: "textbox", spellcheck: "false" };
    const label = html("span", { ...editable, "aria-label": "Label of the pin", title: "Click to rename" }, pin.label);
    const remove = html("button", { type: "button", "aria-label": `Unpin ${pin.label}` }, "×");
    label.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      label.blur();
    });
    label.addEventListener("blur", () => {
      pin.label = label.textContent.trim().slice(0, 200) || pin.label;
      label.textContent = pin.label;
      remove.setAttribute("aria-label", `Unpin ${pin.label}`);
      this.#save(false);
    });
    remove.addEventListener("click", () => {
      this.all = this.all.filter((other) => other !== pin);
      this.#save(true);
    });
    const name = html("div", {}, swatch(pin.colour, "pinned"), label, remove);
    const row = html("tr", { class: "pinned" }, html("th", { scope: "row" }, name));
    this.#rows.set(pin, row);
    return row;
  }
}
