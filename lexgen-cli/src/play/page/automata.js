// The "Automata" tab: one automaton as it was given, as a DFA and as the minimal DFA.

import { Comparison } from "./compare.js";
import { minimizationSteps, subsetSteps } from "./constructions.js";
import { Choice, button, byId, capital, code, counted, make, message, prose, visible } from "./dom.js";
import { Editor } from "./editor.js";
import { AUTOMATA } from "./examples.js";
import { Document, deliver } from "./files.js";
import { Picture } from "./picture.js";
import { Channel, ask } from "./server.js";
import { Stepper } from "./stepper.js";
import { keep, keepField, recall, setField } from "./store.js";
import { Word } from "./word.js";

/**
 * @typedef {import("./server.js").Stage} Stage
 * @typedef {import("./server.js").Drawn} Drawn
 */

const PLACEHOLDER = "A transition table, a list of moves, a JFLAP file, or a regex on one line";

export class Automata {
  #editor = new Editor("source", AUTOMATA[0].text, PLACEHOLDER, () => this.#draw());
  #notation = byId("notation", HTMLSelectElement);
  #alphabet = byId("alphabet", HTMLInputElement);
  #stages = new Choice("stages", recall("stage", "given"), () => this.#stageChanged());
  #activities = new Choice("activities", recall("activity", "run"), () => this.#activityChanged());
  #picture = new Picture("machine-picture");
  #before = new Picture("before-picture");
  #word = new Word(this.#picture, AUTOMATA[0].word, () => this.#showMachine());
  #comparison = new Comparison(
    AUTOMATA[0].other,
    () => this.#comparison.compare(this.#drawn && this.#source),
    (word) => {
      this.#activities.value = "run";
      setField(this.#word.field, word);
      this.#word.field.focus();
    },
  );
  #stepper = new Stepper("build-stepper", (step) => this.#showStep(step));
  #drawing = new Channel("draw", byId("source-pane"), (answer) => this.#showDrawn(answer));
  #constructing = new Channel("construct", byId("build"), (answer) => this.#showConstruction(answer));

  /** @type {Drawn | undefined} Only while it is what the editor holds. */
  #drawn;
  /** @type {import("./constructions.js").Steps | undefined} */
  #steps;

  /** @param {import("./files.js").NamedFile | undefined} file */
  constructor(file) {
    keepField(this.#notation, "math", () => this.#draw());
    keepField(this.#alphabet, "", () => this.#draw());
    this.document = new Document(this.#editor, AUTOMATA, (example) => this.#adopt(example), file);
    const format = byId("format", HTMLSelectElement);
    byId("export").addEventListener("click", async () => {
      const name = `${this.document.stem}${this.#stage === "given" ? "" : `-${this.#stage}`}.${format.value}`;
      deliver(name, await ask("export", { source: this.#source, stage: this.#stage, format: format.value }));
    });
    this.#draw();
  }

  get #source() {
    return { text: this.#editor.text, notation: this.#notation.value, alphabet: this.#alphabet.value };
  }

  get #stage() {
    return /** @type {Stage} */ (this.#stages.value);
  }

  /**
   * Sets the fields around the editor, and gives the way back.
   * @param {{word: string, other: string, notation: string}} fields
   * @returns {() => void}
   */
  #adopt({ word, other, notation }) {
    const old = { word: this.#word.field.value, other: this.#comparison.editor.text, notation: this.#notation.value };
    setField(this.#notation, notation);
    setField(this.#word.field, word);
    this.#comparison.editor.text = other;
    return () => this.#adopt(old);
  }

  #draw() {
    this.#drawn = undefined;
    this.#word.run();
    this.#constructing.ask(undefined);
    this.#drawing.ask({ source: this.#source });
  }

  /** @param {import("./server.js").Jobs["draw"][1] | {error: string}} answer */
  #showDrawn(answer) {
    this.#drawn = "given" in answer ? answer : undefined;
    for (const id of ["machine", "run", "build"]) byId(id).classList.toggle("stale", !this.#drawn);
    this.#comparison.compare(this.#drawn && this.#source);
    if ("error" in answer) return this.#remark("error", [{ message: answer.error, line: null }]);
    if ("mistake" in answer) return this.#remark("error", [answer.mistake]);

    this.#remark("warning", answer.warnings);
    byId("source-messages").append(this.#facts(answer));
    byId("given-name").textContent = answer.info.deterministic ? "As given" : "NFA";
    for (const stage of /** @type {Stage[]} */ (["given", "dfa", "minimal"])) {
      const { states } = answer[stage];
      byId(`${stage}-states`).textContent = states === undefined ? "too large" : counted(states, "state");
    }
    this.#showMachine();
  }

  /**
   * @param {"error" | "warning"} tone
   * @param {import("./server.js").Remark[]} remarks
   */
  #remark(tone, remarks) {
    byId("source-messages").replaceChildren(...remarks.map((it) => message(tone, it.message)));
    const lines = remarks.flatMap(({ line }) => (line ? [this.#editor.line(line)] : []));
    this.#editor.accents.mark(lines.map((line) => ({ ...line, classes: tone })));
  }

  /** @param {Drawn} drawn */
  #facts({ notation, info, given }) {
    const SYMBOLS_SHOWN = 12;
    const kind =
      { math: "A textbook regex", re: "A programmer's regex" }[notation ?? ""] ??
      (info.deterministic ? "A DFA" : "An NFA");
    const symbols = info.alphabet.slice(0, SYMBOLS_SHOWN).map(visible);
    if (info.alphabet.length > SYMBOLS_SHOWN) symbols.push("…");
    const facts = make("li", "good", `${kind} over `, code(`{${symbols.join(", ")}}`));
    if (!notation && info.why_not_deterministic) facts.append(`: ${info.why_not_deterministic}`);
    if (info.shortest_word === null) facts.append(". It accepts no word.");
    else facts.append(". Its shortest word is ", code(visible(info.shortest_word) || "ε"), ".");
    const { table, picture } = given;
    if (table && picture.svg && /^\s*(<\?xml|<structure|\{\s*")/.test(this.#editor.text)) {
      const asTable = () => this.document.replace({ name: `${this.document.stem}.txt`, text: table }, () => {});
      facts.append(" ", button("Edit it as a table", asTable, "link"));
    }
    return facts;
  }

  /** The given machine is not made by a construction, so that activity and that stage yield to each other. */
  #stageChanged() {
    if (this.#stage === "given" && this.#activities.value === "build") this.#activities.value = "run";
    this.#showMachine();
  }

  #activityChanged() {
    if (this.#stage === "given" && this.#activities.value === "build") {
      this.#stages.value = this.#drawn?.info.deterministic ? "minimal" : "dfa";
    }
    this.#showMachine();
  }

  #showMachine() {
    const activity = this.#activities.value;
    keep("stage", this.#stage);
    keep("activity", activity);
    byId("run").hidden = activity !== "run";
    for (const id of ["build", "work", "before-picture"]) byId(id).hidden = activity !== "build";
    byId("machine-table").hidden = activity !== "table";
    this.#picture.element.hidden = activity === "table";
    if (!this.#drawn) return;

    const machine = { source: this.#source, stage: this.#stage };
    const { picture, table } = this.#drawn[this.#stage];
    const isMinimal = this.#stage === "minimal";
    const caption = isMinimal ? "The minimal DFA" : "The DFA";
    this.#picture.show(picture, activity === "build" ? caption : "");
    byId("machine-table").textContent = table ?? picture.missing ?? "";
    this.#word.run(activity === "run" ? machine : undefined);
    this.#steps = undefined;
    this.#constructing.ask(activity === "build" ? machine : undefined);
    if (activity === "build") {
      byId("build-title").textContent = isMinimal ? "Minimization" : "The subset construction";
      this.#before.show(this.#drawn[isMinimal ? "dfa" : "given"].picture, isMinimal ? "The DFA" : "The NFA");
    }
  }

  /** @param {import("./server.js").Construction | {error: string}} answer */
  #showConstruction(answer) {
    if ("error" in answer) {
      this.#stepper.reset(0, 0);
      byId("work").hidden = true;
      return byId("build-step").replaceChildren(...prose(capital(answer.error)));
    }
    this.#steps = answer.rounds ? minimizationSteps(answer) : subsetSteps(answer);
    this.#stepper.reset(this.#steps.last, 0);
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
