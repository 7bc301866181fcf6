// A menu in groups, which shows the entry that is open.

import { byId, make } from "./dom.js";

/** @typedef {{label: string, isOpen: boolean, open: () => void}} Entry */

export class Menu {
  /** @type {Entry[]} */
  #entries = [];
  #shown = "";

  /** @param {string} id */
  constructor(id) {
    this.element = byId(id, HTMLSelectElement);
    this.element.addEventListener("change", () => this.#entries[this.element.selectedIndex].open());
  }

  /** @param {Record<string, Entry[]>} groups By their headings. */
  show(groups) {
    const filled = Object.entries(groups).filter(([, entries]) => entries.length > 0);
    const shown = JSON.stringify(filled);
    // Every keystroke comes by here, and few change the menu.
    if (shown !== this.#shown) {
      const options = (/** @type {Entry[]} */ entries) => entries.map((it) => new Option(it.label));
      const made = filled.map(([label, entries]) =>
        Object.assign(make("optgroup", "", ...options(entries)), { label }),
      );
      this.element.replaceChildren(...made);
    }
    this.#shown = shown;
    this.#entries = filled.flatMap(([, entries]) => entries);
    this.element.selectedIndex = this.#entries.findIndex((it) => it.isOpen);
  }
}
