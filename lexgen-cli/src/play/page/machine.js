// One automaton as it was given, as a DFA or as the minimal DFA, and what is being done with it.

import { stepsOf } from "./constructions.js";
import { Choice, byId, counted, make, table } from "./dom.js";
import { setField } from "./fields.js";
import { deliver } from "./files.js";
import { Picture } from "./picture.js";
import { Channel, ask } from "./server.js";
import { Stepper } from "./stepper.js";
import { recall, remember } from "./store.js";
import { Word } from "./word.js";

/**
 * @typedef {import("./server.js").Stage} Stage
 * @typedef {import("./server.js").Jobs["show"][0]} Question
 * @typedef {{source: import("./server.js").Source, reading: import("./server.js").Reading}} Read
 */

const CONSTRUCTIONS = {
  none: { title: "Nothing to construct", before: "", after: "" },
  thompson: {
    title: "Thompson's construction",
    before: "",
    after: "Blue is new in this step, and amber are its parts",
  },
  subsets: { title: "The subset construction", before: "The NFA: amber leads to blue", after: "The DFA" },
  minimization: { title: "Minimization", before: "The DFA, with a colour for each group", after: "The minimal DFA" },
};

export class Machine {
  #stages = new Choice("stages", recall("stage"), () => this.#ask());
  #activities = new Choice("activities", recall("activity"), () => this.#ask());
  #picture = new Picture("machine-picture");
  #before = new Picture("before-picture");
  #word = new Word(this.#picture);
  #stepper = new Stepper("build-stepper", (step) => this.#showStep(step));
  #showing = new Channel("show", byId("machine-pane"), (answer, question) => this.#showAnswer(answer, question));

  /** @type {Read | undefined} */
  #read;
  /** Why there is no automaton, if so. */
  #missing = "";
  /** @type {import("./constructions.js").Steps} */
  #steps = [];
  /** The construction that was last stepped through. */
  #stepped = "";

  /** @param {() => string} stem What to call exported files. */
  constructor(stem) {
    byId("export").addEventListener("click", async () => {
      const format = byId("format", HTMLSelectElement).value;
      const stage = this.#stage;
      const name = `${stem()}${stage === "given" ? "" : `-${stage}`}.${format}`;
      const source = this.#read?.source;
      deliver(name, source ? await ask("export", { source, stage, format }) : { error: "there is no automaton" });
    });
  }

  get #stage() {
    return /** @type {Stage} */ (this.#stages.value);
  }

  /** @type {(read: Read | undefined, missing?: string) => void} */
  show(read, missing = "") {
    if (read && JSON.stringify(read) === JSON.stringify(this.#read)) return;
    this.#read = read;
    this.#missing = missing;
    if (read)
      byId("given-name").textContent = read.reading.info.deterministic && !read.reading.notation ? "As given" : "NFA";
    for (const stage of /** @type {const} */ (["given", "dfa", "minimal"])) {
      const states = read?.reading.states[stage];
      byId(`${stage}-states`).textContent = states ? counted(states, "state") : read ? "too large" : "";
    }
    this.#ask();
  }

  /** @param {string} word */
  run(word) {
    this.#activities.value = "run";
    setField("word", word);
    this.#ask();
    byId("word").focus();
  }

  #ask() {
    const activity = this.#activities.value;
    remember("stage", this.#stage);
    remember("activity", activity);
    byId("run").hidden = activity !== "run";
    byId("build").hidden = activity !== "build";
    byId("dead-choice").hidden = this.#stage === "given" && !this.#read?.source.dead;

    // These light the pictures, so they wait for them.
    this.#word.runOn(undefined);
    this.#steps = [];
    const question = this.#read && { source: this.#read.source, stage: this.#stage, activity };
    this.#showing.ask(question);
    if (!question) this.#showAnswer({ error: this.#missing });
  }

  /** @type {(answer: import("./server.js").Shown | {error: string}, question?: Question) => void} */
  #showAnswer(answer, question) {
    /** @type {import("./server.js").Shown} */
    const shown = "error" in answer ? { picture: { missing: answer.error } } : answer;
    const { picture, before, construction, letters } = shown;
    const captions = CONSTRUCTIONS[construction?.kind ?? "none"];
    byId("machine-table").hidden = !shown.table;
    byId("machine-table").textContent = shown.table ?? "";
    byId("build-title").textContent = captions.title;
    byId("letters").replaceChildren(letters?.length ? legend(letters) : "");
    this.#picture.element.hidden = !picture;
    this.#before.element.hidden = !before;
    this.#picture.show(picture ?? {}, captions.after);
    this.#before.show(before ?? {}, captions.before);
    // The table stands beside the picture that has more room to spare.
    byId("machine").classList.toggle("table-above", Boolean(before) && this.#before.width < this.#picture.width);
    this.#word.runOn(question?.activity === "run" ? question : undefined);

    // With the dead state or without it, a construction goes on from the same step.
    const stepped = construction ? JSON.stringify({ ...question?.source, dead: 0, stage: question?.stage }) : "";
    const step = this.#stepper.isAtEnd ? Infinity : this.#stepper.step;
    this.#steps = construction ? stepsOf(construction) : [() => ({ told: [] })];
    this.#stepper.reset(this.#steps.length - 1, stepped === this.#stepped ? step : 0);
    this.#stepped = stepped;
  }

  /** @param {number} index */
  #showStep(index) {
    if (!this.#steps[index]) return;
    const { told, table, before, after } = this.#steps[index]();
    byId("build-step").replaceChildren(...told);
    byId("work-table").replaceChildren(table ?? "");
    byId("work").hidden = !byId("work").querySelector("table");
    table?.querySelector("td.current")?.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.#before.light(before);
    this.#picture.light(after);
  }
}

/** @param {NonNullable<import("./server.js").Shown["letters"]>} letters */
function legend(letters) {
  const isMerged = "becomes" in letters[0];
  const rows = letters.map(({ letter, set, becomes }) => {
    const merged = isMerged ? [make("td", "", becomes ?? "dead")] : [];
    return make("tr", "", make("th", "", letter), make("td", "members", set.replaceAll(",", ", ")), ...merged);
  });
  return table(["DFA", "set of NFA states", ...(isMerged ? ["minimal"] : [])], [rows]);
}
