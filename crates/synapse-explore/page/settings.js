// What the user has chosen, and the last choice that gave a curve. Of two settings the later acts later, as for --set.

/** @import { Choice, Memory, Setting } from "./messages" */

/** @type {(one: unknown, other: unknown) => boolean} */
const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** @type {(path: string, part: string) => boolean} */
const liesIn = (path, part) => `${path}.`.startsWith(`${part}.`);

export class Settings {
  /** @type {Choice} */
  current = { start: 0, settings: [] };
  /** @type {Choice} */
  good = this.current;
  /** @type {{ choice: Choice, field: string | null, blamed: string | null } | null} */
  #refusal = null;
  #hasControl;

  /**
   * The amount that the user had given to a protein before they knocked it out.
   * @type {Map<string, Setting[]>}
   */
  #displaced = new Map();

  /**
   * @param {(path: string) => boolean} hasControl
   * @param {Memory["settings"] | null} earlier those before a reload
   */
  constructor(hasControl, earlier) {
    this.#hasControl = hasControl;
    if (!earlier) return;
    const { current, good, displaced } = earlier;
    // Settings are told apart by their identity, which storage has lost.
    const settings = current.settings.map((own) => good.settings.find((other) => isSame(own, other)) ?? own);
    this.good = good;
    this.current = isSame(current, good) ? good : { ...current, settings };
    this.#displaced = new Map(displaced);
  }

  /** @returns {Memory["settings"]} */
  get kept() {
    return { current: this.current, good: this.good, displaced: [...this.#displaced] };
  }

  /** @param {number} start */
  startFrom(start) {
    this.current = { start, settings: [] };
    this.#displaced.clear();
  }

  /**
   * @param {string} path
   * @param {string | null} value `null` takes the setting back
   */
  set(path, value) {
    this.#displaced.delete(path);
    const blamed = this.#refusal?.choice === this.current ? this.#refusal.blamed : null;
    // A control has one setting. One without a control stays unless it was at fault, as the user could not mend it.
    const settings = this.current.settings.filter((setting) =>
      this.#hasControl(setting[0])
        ? setting[0] !== path
        : setting[0] !== blamed || this.good.settings.includes(setting),
    );
    if (value !== null) settings.push([path, value]);
    this.current = { ...this.current, settings };
  }

  /**
   * Sets a whole part, in place of every setting in it.
   * @param {string} path
   * @param {string | null} value `null` takes that back
   */
  replace(path, value) {
    const isInside = (/** @type {Setting} */ [other]) => liesIn(other, path);
    const { settings } = this.current;
    /** @type {Setting[]} */
    const added = value === null ? (this.#displaced.get(path) ?? []) : [[path, value]];
    this.#displaced.delete(path);
    if (value === "0" && path.startsWith("proteins.")) this.#displaced.set(path, settings.filter(isInside));
    this.current = { ...this.current, settings: [...settings.filter((setting) => !isInside(setting)), ...added] };
  }

  /**
   * Notes a refusal, and gives the path at which to show it: among those that were changed since the last good curve
   * the one at fault, or else the one that brought the fault about.
   * @param {Choice} choice
   * @param {string | null} field
   */
  refuse(choice, field) {
    const changed = choice.settings.filter((setting) => !this.good.settings.includes(setting)).map(([path]) => path);
    const earlier = this.#refusal?.field === field ? this.#refusal.blamed : null;
    const around = changed.findLast((path) => field !== null && liesIn(field, path));
    const known = [field, earlier].find((path) => path !== null && changed.includes(path));
    const blamed = known ?? around ?? changed.at(-1) ?? field;
    this.#refusal = { choice, field, blamed };
    return blamed;
  }
}
