// A state diagram that fits its pane, zooms, and has states and arrows to light.

import { button, byId, capital, make, prose } from "./dom.js";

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
    if (svg && svg === this.source) return this.light();
    this.source = svg;
    this.#chosenScale = undefined;
    const parsed = svg && new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    this.#svg = parsed instanceof SVGSVGElement ? parsed : undefined;
    this.#svg?.setAttribute("role", "img");
    this.#svg?.setAttribute("aria-label", caption || "State diagram");
    this.#view.replaceChildren(this.#svg ?? make("p", "", ...prose(capital(missing))));
    this.#resize();
  }

  /**
   * Gives each state and each arrow the classes that the functions name, in place of earlier ones.
   * @param {(name: string) => string} stateClasses
   * @param {(from: string, to: string) => string} arrowClasses
   */
  light(stateClasses = () => "", arrowClasses = () => "") {
    const parts = [...(this.#svg?.querySelectorAll("g") ?? [])];
    const names = new Map(parts.map(({ dataset }) => [dataset.state, dataset.name ?? ""]));
    for (const part of parts) {
      const { state, from, to } = part.dataset;
      if (state) part.classList.value = `state ${stateClasses(names.get(state) ?? "")}`;
      if (from) part.classList.value = `edge ${arrowClasses(names.get(from) ?? "", names.get(to) ?? "")}`;
    }
    const lit = this.#svg?.querySelector(".state.lit")?.getBoundingClientRect();
    const view = this.#view.getBoundingClientRect();
    if (lit && (lit.left < view.left || lit.right > view.right || lit.top < view.top || lit.bottom > view.bottom)) {
      this.#view.scrollBy(lit.left - view.left - view.width / 3, lit.top - view.top - view.height / 3);
    }
  }

  #scale() {
    const { width, height } = this.#svg?.viewBox.baseVal ?? { width: 1, height: 1 };
    const fit = Math.min((this.element.clientWidth - 16) / width, (this.element.clientHeight - 16) / height);
    return this.#chosenScale ?? Math.max(LEAST_FIT, Math.min(GREATEST_FIT, fit));
  }

  #resize() {
    if (!this.#svg) return;
    this.#svg.style.width = `${this.#svg.viewBox.baseVal.width * this.#scale()}px`;
    this.#svg.style.height = "auto";
  }
}
