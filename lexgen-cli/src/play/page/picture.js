// A state diagram that fits its pane, zooms, and has states and arrows to light.

import { button, byId, capital, make, prose } from "./dom.js";

/**
 * @typedef {object} Lights The classes that states and arrows get, in place of earlier ones.
 * @property {(name: string) => string} [state]
 * @property {(from: string, to: string) => string} [arrow]
 * @property {string} [start] The state to draw as the start, in a picture with one start and one end.
 * @property {string} [end] The state to draw as the accepting one, likewise.
 */

/** Smaller than this, labels cannot be read, and the picture scrolls instead. */
const LEAST_FIT = 0.55;
const GREATEST_FIT = 1.5;

export class Picture {
  #view = make("div", "view");
  #caption = make("figcaption");
  #zoom = make("div", "zoom");
  /** @type {SVGSVGElement | undefined} */
  #svg;
  /** @type {number | undefined} With none, the picture fits the view. */
  #chosenScale;
  /** Whether more than its classes differs from `source`. */
  #isAltered = false;
  /** The picture as the server drew it. */
  source = "";

  /** @param {string} id */
  constructor(id) {
    const zoomButton = (/** @type {string} */ sign, /** @type {string} */ ariaLabel, factor = 0) => {
      const zoom = () => {
        this.#chosenScale = factor ? Math.max(0.1, Math.min(4, this.#scale() * factor)) : undefined;
        this.#resize();
      };
      return Object.assign(button(sign, zoom), { ariaLabel });
    };
    this.#zoom.append(zoomButton("−", "Zoom out", 0.8), zoomButton("+", "Zoom in", 1.25), zoomButton("Fit", "Fit"));
    this.element = byId(id);
    this.element.append(this.#view, this.#caption, this.#zoom);
    new ResizeObserver(() => this.#resize()).observe(this.element);
  }

  /**
   * @param {import("./server.js").Drawing} drawing
   * @param {string} caption
   */
  show({ svg = "", missing = "" }, caption = "") {
    this.#caption.textContent = svg && caption;
    this.#zoom.hidden = !svg;
    if (svg && svg === this.source && !this.#isAltered) return this.light();
    this.#isAltered = false;
    this.source = svg;
    this.#chosenScale = undefined;
    const parsed = svg && new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    this.#svg = parsed instanceof SVGSVGElement ? parsed : undefined;
    this.#svg?.setAttribute("role", "img");
    this.#svg?.setAttribute("aria-label", caption || "State diagram");
    this.#view.replaceChildren(this.#svg ?? make("p", "", ...prose(capital(missing))));
    this.#resize();
  }

  /** The width of the drawing, before any zoom. */
  get width() {
    return this.#svg?.viewBox.baseVal.width ?? 0;
  }

  /** @param {Lights} lights */
  light({ state: stateClasses, arrow: arrowClasses, start, end } = {}) {
    const parts = [...(this.#svg?.querySelectorAll("g") ?? [])];
    const names = new Map(parts.map(({ dataset }) => [dataset.state, dataset.name ?? ""]));
    for (const part of parts) {
      const { state, from, to } = part.dataset;
      if (state) part.classList.value = `state ${stateClasses?.(names.get(state) ?? "") ?? ""}`;
      if (from) part.classList.value = `edge ${arrowClasses?.(names.get(from) ?? "", names.get(to) ?? "") ?? ""}`;
    }
    if (start && end) this.#moveEnds(...[start, end].map((name) => parts.find((it) => it.dataset.name === name)));
    const lit = this.#svg
      ?.querySelector(this.#svg.querySelector(".state.lit") ? ".state.lit" : ".lit")
      ?.getBoundingClientRect();
    const view = this.#view.getBoundingClientRect();
    if (lit && (lit.left < view.left || lit.right > view.right || lit.top < view.top || lit.bottom > view.bottom)) {
      this.#view.scrollBy(lit.left - view.left - view.width / 3, lit.top - view.top - view.height / 3);
    }
  }

  /**
   * Moves the start arrow and the ring, so that a part of the picture reads as an automaton of its own.
   * @param {(SVGGElement | undefined)[]} ends
   */
  #moveEnds(...[start, end]) {
    const box = (/** @type {Element | null | undefined} */ state) =>
      /** @type {SVGGraphicsElement | null | undefined} */ (state?.querySelector(".outline"))?.getBBox();
    const [first, from, to] = [this.#svg?.querySelector('[data-state="0"]'), start, end].map(box);
    const ring = /** @type {SVGGraphicsElement | null | undefined} */ (this.#svg?.querySelector(".ring"));
    if (!first || !from || !to || !ring) return;
    const middle = (/** @type {DOMRect} */ { x, y, width, height }) => [x + width / 2, y + height / 2];
    const shift = `translate(${from.x - first.x} ${middle(from)[1] - middle(first)[1]})`;
    this.#svg?.querySelector(".start")?.setAttribute("transform", shift);
    ["cx", "cy"].forEach((name, axis) => ring.setAttribute(name, String(middle(to)[axis])));
    end?.append(ring);
    this.#isAltered = true;
  }

  #scale() {
    const { width, height } = this.#svg?.viewBox.baseVal ?? { width: 1, height: 1 };
    const fit = Math.min((this.#view.offsetWidth - 16) / width, (this.#view.offsetHeight - 4) / height);
    return this.#chosenScale ?? Math.max(LEAST_FIT, Math.min(GREATEST_FIT, fit));
  }

  #resize() {
    if (!this.#svg) return;
    this.#svg.style.width = `${this.width * this.#scale()}px`;
    this.#svg.style.height = "auto";
  }
}
