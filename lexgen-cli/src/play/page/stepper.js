// Back, forward and a slider, for anything that goes in steps.

import { button, byId, make } from "./dom.js";

export class Stepper {
  #slider = Object.assign(make("input"), { type: "range", max: "0", ariaLabel: "Step" });
  #count = make("output");
  #back = button("‹ Back", () => this.go(this.step - 1));
  #forward = button("Next ›", () => this.go(this.step + 1));

  /**
   * @param {string} id
   * @param {(step: number) => void} show
   */
  constructor(id, show) {
    this.show = show;
    this.#count.ariaLive = "off";
    byId(id).append(this.#back, this.#forward, this.#slider, this.#count);
    this.#slider.addEventListener("input", () => this.go(this.step));
  }

  get step() {
    return this.#slider.valueAsNumber;
  }

  get isAtEnd() {
    return this.#slider.value === this.#slider.max;
  }

  /**
   * @param {number} last The steps are numbered from 0.
   * @param {number} step
   */
  reset(last, step) {
    this.#slider.max = String(last);
    this.go(step);
  }

  /** @param {number} step It is kept within the slider's range. */
  go(step) {
    this.#slider.valueAsNumber = Math.min(step, Number(this.#slider.max));
    this.#count.value = `${this.step} of ${this.#slider.max}`;
    // A disabled button would lose the focus.
    this.#back.ariaDisabled = String(this.step === 0);
    this.#forward.ariaDisabled = String(this.isAtEnd);
    this.show(this.step);
  }
}
