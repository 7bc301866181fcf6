// Running a word: forward and back, with the live states lit.

import { byId, capital, code, make, prose, visible } from "./dom.js";
import { Channel } from "./server.js";
import { Stepper } from "./stepper.js";
import { keepField } from "./store.js";

/**
 * @typedef {import("./server.js").Traced} Traced
 * @typedef {{source: import("./server.js").Source, stage: import("./server.js").Stage}} Machine
 */

/** @param {string[]} names */
export const set = (names) => code(names.length ? `{${names.join(", ")}}` : "∅");

export class Word {
  field = byId("word", HTMLInputElement);
  #stepper = new Stepper("run-stepper", (step) => this.#showStep(step));
  #tracing = new Channel("trace", byId("run"), (answer) => this.#showTrace(answer));
  /** @type {Machine | undefined} */
  #machine;
  /** @type {Traced | undefined} */
  #trace;
  /** The word that was last stepped through. */
  #traced = "";

  /**
   * @param {import("./picture.js").Picture} picture
   * @param {string} first
   */
  constructor(picture, first) {
    this.picture = picture;
    keepField(this.field, first, () => this.runOn(this.#machine));
    this.field.addEventListener("keydown", ({ key, shiftKey }) => {
      const isAtEnd = this.#stepper.step === [...this.field.value].length;
      if (key === "Enter") this.#stepper.go(shiftKey ? this.#stepper.step - 1 : isAtEnd ? 0 : this.#stepper.step + 1);
    });
  }

  /** @param {Machine | undefined} machine The one in the picture. */
  runOn(machine) {
    this.#machine = machine;
    this.#trace = undefined;
    this.#tracing.ask(machine && { ...machine, word: this.field.value });
  }

  /** @param {Traced | {error: string}} answer */
  #showTrace(answer) {
    const verdict = byId("verdict");
    if ("error" in answer) {
      verdict.replaceChildren();
      byId("word-tape").replaceChildren();
      return byId("run-step").replaceChildren(...prose(capital(answer.error)));
    }
    this.#trace = answer;
    verdict.className = answer.accepted ? "good" : "error";
    verdict.textContent = answer.accepted ? "✓ accepted" : "✗ rejected";
    // A new word is shown at its end. Another machine goes on from the same place in the old one.
    const length = [...this.field.value].length;
    this.#stepper.reset(length, this.field.value === this.#traced ? this.#stepper.step : length);
    this.#traced = this.field.value;
  }

  /** @param {number} step How many symbols have been read. */
  #showStep(step) {
    if (!this.#trace) return;
    const symbols = [...this.field.value];
    const cells = symbols.map((symbol, index) => {
      const cell = make("div", index < step ? "taken" : "", make("b", "", visible(symbol)));
      cell.addEventListener("click", () => this.#stepper.go(index + 1));
      return cell;
    });
    byId("word-tape").replaceChildren(...cells);
    cells[step - 1]?.classList.add("head");
    byId("word-tape").scrollLeft = (step - 8) * (cells[0]?.offsetWidth + 2);

    const { steps, accepted, outside } = this.#trace;
    if (!steps) return byId("run-step").replaceChildren("This machine is too large to step through.");
    const { live, moves } = steps[step];
    const isLast = step === symbols.length;
    this.picture.light(
      (state) => (live.includes(state) ? "lit" : ""),
      (from, to) => (moves.some((move) => move.from === from && move.to === to) ? "lit" : ""),
    );

    const states = (/** @type {string[]} */ names) => (names.length === 1 ? code(names[0]) : set(names));
    /** @type {import("./dom.js").Child[]} */
    let told = ["It starts in ", states(live), live.length > 1 ? ", by way of ε moves. " : ". "];
    if (step > 0) {
      const symbol = code(visible(symbols[step - 1]));
      const before = steps[step - 1].live;
      if (live.length) told = ["On ", symbol, " it goes from ", states(before), " to ", states(live), ". "];
      else if (!before.length) told = ["No state is live any more. "];
      else if (symbols[step - 1] === outside) told = [symbol, " is not in the alphabet, so no state is live. "];
      else told = ["There is no move on ", symbol, " from ", states(before), ", so no state is live. "];
    }
    if (isLast && outside && symbols[step - 1] !== outside)
      told.push(code(visible(outside)), " is not in the alphabet.");
    else if (isLast)
      told.push(accepted ? "The word ends in an accepting state." : "The word ends in no accepting state.");
    byId("run-step").replaceChildren(...told);
  }
}
