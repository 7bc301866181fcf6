// A plain text area, so that input methods and screen readers work, with colours behind it.

import { byId, make } from "./dom.js";
import { Layer } from "./marks.js";

/** The height of a row in pixels, as in `views.css`. */
const ROW = 21;

export class Editor {
  /** The colours of the text. */
  ink = new Layer("ink");
  /** Outlines and underlines, which may cut across the colours. */
  accents = new Layer("accents");
  area = make("textarea");

  /**
   * @param {string} id
   * @param {string} placeholder
   * @param {() => void} changed
   */
  constructor(id, placeholder, changed) {
    this.element = byId(id);
    this.element.append(make("div", "sheet", this.accents.element, this.ink.element, this.area));
    Object.assign(this.area, { placeholder, spellcheck: false, autocapitalize: "off" });
    this.area.setAttribute("aria-labelledby", `${id}-title`);
    this.#show();
    this.area.addEventListener("input", ({ isTrusted }) => {
      // Chromium sends this once for each line of a text that is inserted whole.
      if (this.text === this.ink.text) return;
      this.#show();
      // The browser scrolls to the caret after a key, but not after an undo of ours.
      if (!isTrusted) this.reveal(this.area.selectionStart);
      changed();
    });
    this.element.addEventListener("scroll", () => this.#watch());
    new ResizeObserver(() => this.#watch()).observe(this.element);
    this.area.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && id === "spec") this.#keepIndentation(event);
      if (event.key === "PageDown" || event.key === "PageUp") this.#turnPage(event);
    });
  }

  get text() {
    return this.area.value;
  }

  /** The area holds another document's text. */
  opened(caret = 0) {
    this.area.setSelectionRange(caret, caret);
    this.ink.mark([]);
    this.accents.mark([]);
    this.element.scrollTo(0, 0);
    this.#show();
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
    const middle = this.ink.middleOf(Math.min(offset, this.text.length));
    const lowest = middle + ROW - this.element.clientHeight;
    this.element.scrollTop = Math.min(middle - ROW, Math.max(lowest, this.element.scrollTop));
  }

  #show() {
    this.element.classList.toggle("lines", this.text.trim().includes("\n"));
    this.ink.edit(this.text);
    this.accents.edit(this.text);
    // The area scrolled to the caret while it was too small. The editor scrolls in its place.
    this.element.scrollBy(this.area.scrollLeft, this.area.scrollTop);
    this.area.scrollTo(0, 0);
    this.#watch();
  }

  /** Tells the layers what is in view. */
  #watch() {
    const { scrollTop, clientHeight } = this.element;
    if (clientHeight === 0) return;
    const view = { start: this.ink.offsetAt(scrollTop - ROW), end: this.ink.offsetAt(scrollTop + clientHeight + ROW) };
    this.ink.watch(view);
    this.accents.watch(view);
  }

  /**
   * The area is as tall as its text, so the browser would scroll the editor and leave the caret.
   * @param {KeyboardEvent} event
   */
  #turnPage(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const { selectionStart, selectionEnd, selectionDirection } = this.area;
    const [anchor, old] =
      selectionDirection === "backward" ? [selectionEnd, selectionStart] : [selectionStart, selectionEnd];
    const rows = Math.max(1, Math.floor(this.element.clientHeight / ROW) - 1);
    const distance = rows * (event.key === "PageDown" ? ROW : -ROW);
    const top = this.ink.middleOf(old) - ROW / 2;
    const [start, next] = [0, ROW].map((down) => this.ink.offsetAt(top + distance + down));
    const last = next === this.text.length ? next : Math.max(start, next - 1);
    let caret = Math.min(start + old - this.ink.offsetAt(top), last);
    if (/[\uDC00-\uDFFF]/.test(this.text.charAt(caret))) caret--;
    const from = event.shiftKey ? anchor : caret;
    this.area.setSelectionRange(Math.min(from, caret), Math.max(from, caret), caret < from ? "backward" : "forward");
    this.element.scrollTop += distance;
    this.reveal(caret);
  }

  /** @param {KeyboardEvent} event */
  #keepIndentation(event) {
    const before = this.text.slice(0, this.area.selectionStart);
    const margin = /^[ \t]*/.exec(before.slice(before.lastIndexOf("\n") + 1))?.[0];
    if (!margin || event.isComposing) return;
    event.preventDefault();
    this.area.setRangeText(`\n${margin}`, this.area.selectionStart, this.area.selectionEnd, "end");
    this.area.dispatchEvent(new Event("input"));
  }
}
