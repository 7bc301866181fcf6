// A list box of any length, which makes only the rows that are in view.

import { make } from "./dom.js";

/** In pixels, as in `views.css`. */
const ROW_HEIGHT = 24;

export class List {
  #length = 0;
  #selected = -1;
  #rows = make("div");

  /**
   * @param {HTMLElement} element
   * @param {(index: number) => Node[]} cells
   * @param {(index: number) => void} chosen
   */
  constructor(element, cells, chosen) {
    this.element = element;
    this.cells = cells;
    element.append(this.#rows);
    element.addEventListener("scroll", () => this.#render());
    new ResizeObserver(() => this.#render()).observe(element);
    this.#rows.addEventListener("click", (event) => {
      chosen(Math.floor((event.clientY - this.#rows.getBoundingClientRect().top) / ROW_HEIGHT));
    });
    element.addEventListener("keydown", (event) => {
      const page = Math.floor(element.clientHeight / ROW_HEIGHT);
      const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
      const move = moves[/** @type {keyof moves} */ (event.key)];
      if (move === undefined || this.#length === 0) return;
      event.preventDefault();
      chosen(Math.max(0, Math.min(this.#length - 1, this.#selected + move)));
    });
  }

  /**
   * @param {number} length
   * @param {number} selected Or -1.
   */
  show(length, selected) {
    this.#length = length;
    this.#selected = selected;
    this.#rows.style.height = `${length * ROW_HEIGHT}px`;
    if (selected >= 0) {
      const top = selected * ROW_HEIGHT;
      const lowest = top + ROW_HEIGHT - this.element.clientHeight;
      this.element.scrollTop = Math.min(top, Math.max(lowest, this.element.scrollTop));
    }
    this.#render();
  }

  #render() {
    const first = Math.floor(this.element.scrollTop / ROW_HEIGHT);
    const end = Math.min(this.#length, first + this.element.clientHeight / ROW_HEIGHT + 1);
    const rows = [];
    for (let index = first; index < end; index++) {
      const row = make("div", "", ...this.cells(index));
      row.id = `${this.element.id}-${index}`;
      row.role = "option";
      row.ariaSelected = String(index === this.#selected);
      row.ariaPosInSet = String(index + 1);
      row.ariaSetSize = String(this.#length);
      row.style.top = `${index * ROW_HEIGHT}px`;
      rows.push(row);
    }
    this.#rows.replaceChildren(...rows);
    this.element.setAttribute("aria-activedescendant", rows[this.#selected - first]?.id ?? "");
  }
}
