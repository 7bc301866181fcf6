// One automaton as it was given, as a DFA or as the minimal DFA, and what is being done with it.

import { minimizationSteps, subsetSteps, thompsonSteps } from "./constructions.js";
import { Choice, byId, capital, counted, prose } from "./dom.js";
import { deliver } from "./files.js";
import { Picture } from "./picture.js";
import { Channel, ask } from "./server.js";
import { Stepper } from "./stepper.js";
import { keep, recall, setField } from "./store.js";
import { Word } from "./word.js";

/**
 * @typedef {import("./server.js").Stage} Stage
 * @typedef {{source: import("./server.js").Source, reading: import("./server.js").Reading}} Read
 */

/** @type {Record<Stage, {caption: string, construction: string, madeOf?: Stage}>} */
const STAGES = {
  given: { caption: "The NFA", construction: "Thompson's construction" },
  dfa: { caption: "The DFA", construction: "The subset construction", madeOf: "given" },
  minimal: { caption: "The minimal DFA", construction: "Minimization", madeOf: "dfa" },
};

export class Machine {
  #stages = new Choice("stages", recall("stage", "given"), () => this.#stageChanged());
  #activities = new Choice("activities", recall("activity", "run"), () => this.#draw());
  #picture = new Picture("machine-picture");
  #before = new Picture("before-picture");
  #stepper = new Stepper("build-stepper", (step) => this.#showStep(step));
  #drawing = new Channel("draw", byId("machine-pane"), (answer) => this.#showPictures(answer));
  #constructing = new Channel("construct", byId("build"), (answer) => this.#showConstruction(answer));
  #tabling = new Channel("export", byId("machine-table"), (answer) => {
    byId("machine-table").textContent = "error" in answer ? capital(answer.error) : answer.text;
  });

  /** @type {Read | undefined} */
  #read;
  /** @type {import("./constructions.js").Steps | undefined} */
  #steps;

  /**
   * @param {string} firstWord
   * @param {() => string} stem What to call exported files.
   */
  constructor(firstWord, stem) {
    this.word = new Word(this.#picture, firstWord);
    byId("export").addEventListener("click", async () => {
      const format = byId("format", HTMLSelectElement).value;
      const stage = this.#stage;
      const name = `${stem()}${stage === "given" ? "" : `-${stage}`}.${format}`;
      const source = this.#read?.source;
      deliver(name, source ? await ask("export", { source, stage, format }) : { error: "the automaton has a mistake" });
    });
  }

  get #stage() {
    return /** @type {Stage} */ (this.#stages.value);
  }

  /** @param {Read | undefined} read With none, the last automaton stays, dimmed. */
  show(read) {
    this.#read = read;
    for (const id of ["machine", "run", "build"]) byId(id).classList.toggle("stale", !read);
    if (read) {
      byId("given-name").textContent = read.reading.info.deterministic ? "As given" : "NFA";
      for (const [stage, states] of Object.entries(read.reading.states)) {
        byId(`${stage}-states`).textContent = states === null ? "too large" : counted(states, "state");
      }
    }
    this.#draw();
  }

  /** @param {string} word */
  run(word) {
    this.#activities.value = "run";
    setField(this.word.field, word);
    this.#draw();
    this.word.field.focus();
  }

  /** Whether the stage in view is one that was typed, and that no construction made. */
  get #isTyped() {
    return this.#stage === "given" && !this.#read?.reading.fragments.length;
  }

  #stageChanged() {
    if (this.#isTyped && this.#activities.value === "build") this.#activities.value = "run";
    this.#draw();
  }

  #draw() {
    const activity = this.#activities.value;
    if (this.#read && this.#isTyped && activity === "build") {
      this.#stages.value = this.#read.reading.info.deterministic ? "minimal" : "dfa";
    }
    const stage = this.#stage;
    const madeOf = activity === "build" ? STAGES[stage].madeOf : undefined;
    keep("stage", stage);
    keep("activity", activity);
    byId("run").hidden = activity !== "run";
    byId("build").hidden = activity !== "build";
    byId("work").hidden = !madeOf;
    byId("machine-table").hidden = activity !== "table";
    byId("build-title").textContent = STAGES[stage].construction;
    this.#before.element.hidden = !madeOf;
    this.#picture.element.hidden = activity === "table";

    // These light the pictures, so they wait for them.
    this.word.runOn(undefined);
    this.#constructing.ask(undefined);
    this.#steps = undefined;

    const source = this.#read?.source;
    const stages = madeOf ? [stage, madeOf] : [stage];
    this.#tabling.ask(source && activity === "table" ? { source, stage, format: "txt" } : undefined);
    this.#drawing.ask(source && activity !== "table" ? { source, stages } : undefined);
  }

  /** @param {{pictures: import("./server.js").Drawing[]} | {error: string}} answer */
  #showPictures(answer) {
    const picture = (/** @type {number} */ index) =>
      "error" in answer ? { missing: answer.error } : answer.pictures[index];
    const machine = this.#read && { source: this.#read.source, stage: this.#stage };
    if (this.#activities.value === "run") {
      this.#picture.show(picture(0));
      return this.word.runOn(machine);
    }
    const { caption, madeOf } = STAGES[this.#stage];
    this.#picture.show(picture(0), caption);
    if (!madeOf) return this.#start(thompsonSteps(this.#read?.reading.fragments ?? []));
    this.#before.show(picture(1), STAGES[madeOf].caption);
    this.#constructing.ask(machine);
  }

  /** @param {import("./server.js").Construction | {error: string}} answer */
  #showConstruction(answer) {
    if ("error" in answer) {
      this.#stepper.reset(0, 0);
      byId("work").hidden = true;
      return byId("build-step").replaceChildren(...prose(capital(answer.error)));
    }
    this.#start(answer.rounds ? minimizationSteps(answer) : subsetSteps(answer));
  }

  /** @param {import("./constructions.js").Steps} steps */
  #start(steps) {
    this.#steps = steps;
    this.#stepper.reset(steps.last, 0);
  }

  /** @param {number} index */
  #showStep(index) {
    if (!this.#steps) return;
    const { told, table, before, after } = this.#steps.at(index);
    byId("build-step").replaceChildren(...told);
    byId("work").replaceChildren(table ?? "");
    table?.querySelector("td.current")?.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.#before.light(...before);
    this.#picture.light(...after);
  }
}
