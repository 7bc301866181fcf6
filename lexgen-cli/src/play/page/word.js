// Running a word: forward and back, with the live states lit.

import { byId, capital, code, make, prose, say, set, visible } from "./dom.js";
import { Channel } from "./server.js";
import { Stepper } from "./stepper.js";

/**
 * @typedef {import("./server.js").Traced} Traced
 * @typedef {{source: import("./server.js").Source, stage: import("./server.js").Stage}} Machine
 */

export class Word {
  #field = byId("word", HTMLInputElement);
  #stepper = new Stepper("run-stepper", (step) => this.#showStep(step));
  #tracing = new Channel("trace", byId("run"), (answer) => this.#showTrace(answer));
  /** @type {Machine | undefined} */
  #machine;
  /** @type {Traced | undefined} */
  #trace;
  /** @type {string | undefined} The word that was last stepped through. */
  #traced;

  /** @param {import("./picture.js").Picture} picture */
  constructor(picture) {
    this.picture = picture;
    this.#field.addEventListener("input", () => this.runOn(this.#machine));
    this.#field.addEventListener("keydown", ({ key, shiftKey }) => {
      const { step, isAtEnd } = this.#stepper;
      if (key === "Enter") this.#stepper.go(shiftKey ? step - 1 : isAtEnd ? 0 : step + 1);
    });
  }

  /** @param {Machine | undefined} machine The one in the picture. */
  runOn(machine) {
    this.#machine = machine;
    this.#trace = undefined;
    for (const id of ["verdict", "word-tape", "run-step"]) byId(id).replaceChildren();
    this.#tracing.ask(machine && { source: machine.source, stage: machine.stage, word: this.#field.value });
  }

  /** @param {Traced | {error: string}} answer */
  #showTrace(answer) {
    if ("error" in answer) {
      this.picture.light();
      return byId("run-step").replaceChildren(...prose(capital(answer.error)));
    }
    this.#trace = answer;
    byId("verdict").className = answer.accepted ? "good" : "error";
    byId("verdict").textContent = answer.accepted ? "✓ accepted" : "✗ rejected";
    // A new word is shown at its end. Another machine goes on from the same place in the old one.
    this.#stepper.reset([...answer.word].length, answer.word === this.#traced ? this.#stepper.step : Infinity);
    this.#traced = answer.word;
  }

  /** @param {number} step How many symbols have been read. */
  #showStep(step) {
    if (!this.#trace) return;
    const { word, steps, accepted, outside } = this.#trace;
    const symbols = [...word];
    const cells = symbols.map((symbol, index) => {
      const cell = make("div", index < step ? "taken" : "", make("b", "", visible(symbol)));
      cell.addEventListener("click", () => this.#stepper.go(index + 1));
      return cell;
    });
    byId("word-tape").replaceChildren(...cells);
    cells[step - 1]?.classList.add("head");
    byId("word-tape").scrollLeft = (step - 8) * (cells[0]?.offsetWidth + 2);

    if (!steps) return byId("run-step").replaceChildren("This machine is too large to step through.");
    const { live, moves } = steps[step];
    this.picture.light({
      state: (name) => (live.includes(name) ? "lit" : ""),
      arrow: (from, to) => (moves.some((move) => move.from === from && move.to === to) ? "lit" : ""),
    });

    const states = (/** @type {string[]} */ names) => (names.length === 1 ? code(names[0]) : set(names));
    let told = say`It starts in ${states(live)}${live.length > 1 ? ", by way of ε moves" : ""}. `;
    if (step > 0) {
      const symbol = code(visible(symbols[step - 1]));
      const before = steps[step - 1].live;
      if (live.length) told = say`On ${symbol} it goes from ${states(before)} to ${states(live)}. `;
      else if (!before.length) told = say`No state is live any more. `;
      else if (symbols[step - 1] === outside) told = say`${symbol} is not in the alphabet, so no state is live. `;
      else told = say`There is no move on ${symbol} from ${states(before)}, so no state is live. `;
    }
    if (step === symbols.length) {
      const isUntold = outside && symbols[step - 1] !== outside;
      if (isUntold) told.push(...say`${code(visible(outside))} is not in the alphabet.`);
      else told.push(`The ${word ? "word" : "empty word"} ends in ${accepted ? "an" : "no"} accepting state.`);
    }
    byId("run-step").replaceChildren(...told);
  }
}
