// A text with some parts marked, as the lines of an element.

import { make } from "./dom.js";

/** @typedef {{start: number, end: number, classes: string}} Mark In UTF-16 units. */

/** How many characters before and after the view have their marks, for when it scrolls. */
const MARGIN = 600;

/**
 * How many items two lists share at their starts and, of the rest, at their ends.
 * @param {ArrayLike<string>} old
 * @param {ArrayLike<string>} fresh
 */
export function shared(old, fresh) {
  const most = Math.min(old.length, fresh.length);
  let head = 0;
  let tail = 0;
  while (head < most && old[head] === fresh[head]) head++;
  while (head + tail < most && old[old.length - 1 - tail] === fresh[fresh.length - 1 - tail]) tail++;
  return { head, tail };
}

/**
 * The first number below `end` that passes `test`, or `end`. All later numbers must pass too.
 * @type {(end: number, test: (number: number) => boolean) => number}
 */
function firstWhere(end, test) {
  let low = 0;
  while (low < end) {
    const middle = (low + end) >> 1;
    if (test(middle)) end = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * A keystroke costs little in a long text: only the text near the view has its marks, and only
 * the lines that change are made again. Marks take no room, so no line moves when it gets them.
 */
export class Layer {
  #text = "";
  /** @type {Mark[]} In order of their starts. Where two overlap, the first shows. */
  #marks = [];
  /** @type {string[]} For each line, all that it shows. */
  #keys = [];
  /** @type {number[]} Where each line starts. */
  #starts = [];
  /** The part of the text that shows its marks. */
  #near = { start: 0, end: MARGIN };

  /** @param {string} classes */
  constructor(classes) {
    this.element = make("div", `layer ${classes}`);
    this.element.ariaHidden = "true";
  }

  get text() {
    return this.#text;
  }

  /** @param {Mark[]} marks The layer keeps them, and moves them with edits. */
  mark(marks) {
    this.#marks = marks.toSorted((a, b) => a.start - b.start);
    this.#render();
  }

  /**
   * Shows a new text at once. Until the right marks arrive, the old ones move along with the edit.
   * @param {string} text
   */
  edit(text) {
    const { head, tail } = shared(this.#text, text);
    const removedEnd = this.#text.length - tail;
    const growth = text.length - this.#text.length;
    const moved = (/** @type {number} */ at) => (at >= removedEnd ? at + growth : Math.min(at, head));
    for (const mark of this.#marks) {
      mark.start = moved(mark.start);
      mark.end = moved(mark.end);
    }
    this.#text = text;
    this.#render();
  }

  /** @param {{start: number, end: number}} view The part of the text that can be seen. */
  watch({ start, end }) {
    if (start >= this.#near.start && end <= this.#near.end) return;
    this.#near = { start: start - MARGIN, end: end + MARGIN };
    this.#render();
  }

  /**
   * How far down the layer the character at `offset` has its middle. A line end goes with the last row.
   * @param {number} offset
   */
  middleOf(offset) {
    const number = firstWhere(this.#starts.length, (index) => this.#starts[index] > offset) - 1;
    const line = this.element.children[number];
    const range = new Range();
    range.selectNode(line);
    let rest = offset - this.#starts[number];
    for (const child of line.childNodes) {
      const text = /** @type {Text} */ (child.firstChild ?? child);
      if (text.length === 0) continue;
      range.setStart(text, Math.min(rest, text.length - 1));
      range.setEnd(text, Math.min(rest + 1, text.length));
      if ((rest -= text.length) < 0) break;
    }
    const { bottom = 0, height = 0 } = [...range.getClientRects()].at(-1) ?? {};
    return bottom - height / 2 - this.element.getBoundingClientRect().top;
  }

  /** @param {number} y Gives the start of the first row whose middle is at least this far down. */
  offsetAt(y) {
    return firstWhere(this.#text.length, (offset) => this.middleOf(offset) >= y);
  }

  #render() {
    const lines = this.#lines();
    const keys = lines.map((parts) => parts.map((it) => `${it.classes}\n${it.text}`).join("\n"));
    const { head, tail } = shared(this.#keys, keys);
    const children = [...this.element.children];
    children.slice(head, children.length - tail).forEach((line) => line.remove());
    const fresh = document.createDocumentFragment();
    for (const parts of lines.slice(head, lines.length - tail)) {
      const line = fresh.appendChild(make("div"));
      for (const { text, classes } of parts) line.append(classes ? make("span", classes, text) : text);
    }
    this.element.insertBefore(fresh, children[children.length - tail] ?? null);
    this.#keys = keys;
  }

  /** The text, cut at each line end and, near the view, at each end of a mark. */
  #lines() {
    const marks = this.#marks;
    let next = 0;
    let lineStart = 0;
    this.#starts = [];
    return this.#text.split("\n").map((line) => {
      let at = lineStart;
      const lineEnd = at + line.length;
      this.#starts.push(at);
      lineStart = lineEnd + 1;
      if (lineEnd < this.#near.start || at > this.#near.end) return [{ text: line, classes: "" }];

      /** @type {{text: string, classes: string}[]} */
      const parts = [];
      const take = (/** @type {number} */ end, classes = "") => {
        if (end > at) parts.push({ text: this.#text.slice(at, end), classes });
        at = Math.max(at, end);
      };
      for (; next < marks.length && marks[next].start < Math.min(lineEnd, this.#near.end); next++) {
        if (marks[next].end < this.#near.start) continue;
        take(marks[next].start);
        take(Math.min(marks[next].end, lineEnd), marks[next].classes);
        // It goes on in the next line.
        if (marks[next].end > lineEnd) break;
      }
      take(lineEnd);
      return parts;
    });
  }
}
