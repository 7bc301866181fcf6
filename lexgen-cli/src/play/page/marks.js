// A text with some parts marked, as the lines of an element.

import { make } from "./dom.js";

/** @typedef {{start: number, end: number, classes: string}} Mark In UTF-16 units. */

/** How many lines above and below the view have their marks, for when it scrolls. */
const MARGIN = 25;

/**
 * How many items two lists share at their starts and, of the rest, at their ends.
 * @param {ArrayLike<string>} old
 * @param {ArrayLike<string>} fresh
 */
function shared(old, fresh) {
  const most = Math.min(old.length, fresh.length);
  let head = 0;
  let tail = 0;
  while (head < most && old[head] === fresh[head]) head++;
  while (head + tail < most && old[old.length - 1 - tail] === fresh[fresh.length - 1 - tail]) tail++;
  return { head, tail };
}

/**
 * A keystroke costs little in a long text: only the lines near the view have their marks, and only
 * those that change are made again. Marks take no room, so no line moves when it gets them.
 */
export class Layer {
  #text = "";
  /** @type {Mark[]} In order of their starts. Where two overlap, the first shows. */
  #marks = [];
  /** @type {string[]} For each line, all that it shows. */
  #keys = [];
  /** The lines that show their marks, from 0. */
  #near = { first: 0, last: MARGIN };

  /** @param {string} classes */
  constructor(classes) {
    this.element = make("div", `layer ${classes}`);
    this.element.ariaHidden = "true";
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

  /** @param {{first: number, last: number}} view The lines that can be seen. */
  watch({ first, last }) {
    if (first >= this.#near.first && last <= this.#near.last) return;
    this.#near = { first: first - MARGIN, last: last + MARGIN };
    this.#render();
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
    return this.#text.split("\n").map((line, number) => {
      let at = lineStart;
      const lineEnd = at + line.length;
      lineStart = lineEnd + 1;
      if (number < this.#near.first || number > this.#near.last) return [{ text: line, classes: "" }];

      /** @type {{text: string, classes: string}[]} */
      const parts = [];
      const take = (/** @type {number} */ end, classes = "") => {
        if (end > at) parts.push({ text: this.#text.slice(at, end), classes });
        at = Math.max(at, end);
      };
      for (; next < marks.length && marks[next].start < lineEnd; next++) {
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
