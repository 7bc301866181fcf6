// A plain text area, so that undo, input methods and screen readers work, with colours behind it.

import { byId, make } from "./dom.js";
import { Layer } from "./marks.js";
import { keep, recall } from "./store.js";

export class Editor {
  /** The colours of the text. */
  ink = new Layer("ink");
  /** Outlines and underlines, which may cut across the colours. */
  accents = new Layer("accents");
  area = make("textarea");

  /**
   * @param {string} id
   * @param {string} first The text, unless one was kept.
   * @param {string} placeholder
   * @param {() => void} changed
   */
  constructor(id, first, placeholder, changed) {
    this.element = byId(id);
    this.element.append(make("div", "sheet", this.accents.element, this.ink.element, this.area));
    Object.assign(this.area, { placeholder, spellcheck: false, autocapitalize: "off" });
    this.area.setAttribute("aria-labelledby", `${id}-title`);
    this.area.value = recall(id, first);
    this.area.setSelectionRange(0, 0);
    this.#show();
    this.area.addEventListener("input", () => {
      this.#show();
      changed();
      keep(id, this.text);
    });
    this.element.addEventListener("scroll", () => this.#watch());
    new ResizeObserver(() => this.#watch()).observe(this.element);
    this.area.addEventListener("keydown", (event) => this.#keepIndentation(event));
  }

  get text() {
    return this.area.value;
  }

  set text(text) {
    this.area.value = text;
    this.area.setSelectionRange(0, 0);
    this.element.scrollTop = 0;
    this.area.dispatchEvent(new Event("input"));
  }

  /**
   * Where a line starts and ends.
   * @param {number} number From 1.
   */
  line(number) {
    const lines = this.text.split("\n", number);
    const end = lines.join("\n").length;
    return { start: end - (lines.at(-1)?.length ?? 0), end };
  }

  /**
   * Selects a part of the text, for the user to go on there.
   * @param {{start: number, end: number}} part
   */
  select({ start, end }) {
    this.area.focus({ preventScroll: true });
    this.area.setSelectionRange(start, end);
    this.reveal(start);
  }

  /** @param {number} offset */
  reveal(offset) {
    const line = this.ink.element.children[this.text.slice(0, offset).split("\n").length - 1];
    if (line instanceof HTMLElement) {
      const top = line.offsetTop - 8;
      const lowest = Math.min(top, top + line.offsetHeight + 16 - this.element.clientHeight);
      this.element.scrollTop = Math.max(lowest, Math.min(top, this.element.scrollTop));
    }
  }

  #show() {
    this.ink.edit(this.text);
    this.accents.edit(this.text);
    // The area scrolled to the caret while it was a line too short. The editor scrolls in its place.
    this.element.scrollTop += this.area.scrollTop;
    this.area.scrollTop = 0;
    this.#watch();
  }

  /** Tells the layers which lines are in view. */
  #watch() {
    const lines = /** @type {HTMLElement[]} */ ([...this.ink.element.children]);
    const lineAt = (/** @type {number} */ y) => {
      let low = 0;
      for (let high = lines.length; high - low > 1;) {
        const middle = (low + high) >> 1;
        if (lines[middle].offsetTop <= y) low = middle;
        else high = middle;
      }
      return low;
    };
    const { scrollTop, clientHeight } = this.element;
    const view = { first: lineAt(scrollTop), last: lineAt(scrollTop + clientHeight) };
    this.ink.watch(view);
    this.accents.watch(view);
  }

  /** @param {KeyboardEvent} event */
  #keepIndentation(event) {
    if (event.key !== "Enter" || event.isComposing || this.element.id !== "spec") return;
    const before = this.text.slice(0, this.area.selectionStart);
    const margin = /^[ \t]*/.exec(before.slice(before.lastIndexOf("\n") + 1))?.[0];
    // No other way to insert text can be undone.
    if (margin && document.execCommand("insertText", false, `\n${margin}`)) event.preventDefault();
  }
}
