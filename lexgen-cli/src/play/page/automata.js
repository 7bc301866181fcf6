// The "Automata" tab: the editor of an automaton, and what is said about it.

import { Comparison } from "./compare.js";
import { button, byId, code, make, message, notify, visible } from "./dom.js";
import { Editor } from "./editor.js";
import { AUTOMATA } from "./examples.js";
import { Document } from "./files.js";
import { Machine } from "./machine.js";
import { Channel, ask } from "./server.js";
import { keepField, setField } from "./store.js";

/** @typedef {import("./server.js").Reading} Reading */

const PLACEHOLDER = "A transition table, a list of moves, a JFLAP file, or a regex on one line";

export class Automata {
  #editor = new Editor("source", AUTOMATA[0].text, PLACEHOLDER, () => this.#read());
  #notation = byId("notation", HTMLSelectElement);
  #alphabet = byId("alphabet", HTMLInputElement);
  /** @type {Machine} */
  #machine = new Machine(AUTOMATA[0].word, () => this.document.stem);
  #comparison = new Comparison(AUTOMATA[0].other, (word) => this.#machine.run(word));
  #reading = new Channel("read", byId("source-pane"), (answer) => this.#show(answer));

  /** @param {import("./files.js").NamedFile | undefined} file */
  constructor(file) {
    keepField(this.#notation, "math", () => this.#read());
    keepField(this.#alphabet, "", () => this.#read());
    this.document = new Document(this.#editor, AUTOMATA, (example) => this.#adopt(example), file);
    this.#read();
  }

  get #source() {
    return { text: this.#editor.text, notation: this.#notation.value, alphabet: this.#alphabet.value };
  }

  /**
   * Sets the fields around the editor, and gives the way back.
   * @param {{word: string, other: string, notation: string}} fields
   * @returns {() => void}
   */
  #adopt({ word, other, notation }) {
    const wordField = this.#machine.word.field;
    const old = { word: wordField.value, other: this.#comparison.editor.text, notation: this.#notation.value };
    setField(this.#notation, notation);
    setField(wordField, word);
    this.#comparison.editor.text = other;
    return () => this.#adopt(old);
  }

  #read() {
    this.#reading.ask({ source: this.#source });
  }

  /** @param {import("./server.js").Jobs["read"][1] | {error: string}} answer */
  #show(answer) {
    const read = "info" in answer ? { source: this.#source, reading: answer } : undefined;
    this.#machine.show(read);
    this.#comparison.compareWith(read?.source);
    if ("error" in answer) return this.#remark("error", [{ message: answer.error, line: null }]);
    if ("mistake" in answer) return this.#remark("error", [answer.mistake]);
    this.#remark("warning", answer.warnings);
    byId("source-messages").append(this.#facts(answer));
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

  /** @param {Reading} reading */
  #facts({ notation, info }) {
    const SYMBOLS_SHOWN = 12;
    const regex = { math: "A textbook regex", re: "A programmer's regex" }[notation ?? ""];
    const symbols = info.alphabet.slice(0, SYMBOLS_SHOWN).map((symbol) => visible(symbol));
    if (info.alphabet.length > SYMBOLS_SHOWN) symbols.push("…");
    const kind = regex ?? (info.deterministic ? "A DFA" : "An NFA");
    const facts = make("li", "good", `${kind} over `, code(`{${symbols.join(", ")}}`));
    if (!regex && info.why_not_deterministic) facts.append(`: ${info.why_not_deterministic}`);
    if (info.shortest_word === null) facts.append(". It accepts no word.");
    else facts.append(". Its shortest word is ", code(visible(info.shortest_word) || "ε"), ".");
    const isForPrograms = /^\s*(<\?xml|<structure|\{\s*")/.test(this.#editor.text);
    if (isForPrograms)
      facts.append(
        " ",
        button("Edit it as a table", () => this.#editAsTable(), "link"),
      );
    return facts;
  }

  async #editAsTable() {
    const table = await ask("export", { source: this.#source, stage: "given", format: "txt" });
    if ("error" in table) return notify("error", table.error);
    this.document.replace({ name: `${this.document.stem}.txt`, text: table.text }, () => {});
  }
}
