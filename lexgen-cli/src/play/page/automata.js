// The "Automata" tab: the editor of an automaton, and what is said about it.

import { Comparison } from "./compare.js";
import { button, byId, code, make, message, notify, say, visible } from "./dom.js";
import { Editor } from "./editor.js";
import { Machine } from "./machine.js";
import { Channel, ask } from "./server.js";
import { recall, remember } from "./store.js";

/**
 * @typedef {import("./server.js").Reading} Reading
 * @typedef {import("./server.js").Source} Source
 */

const PLACEHOLDER = "A transition table, a list of moves, a JFLAP file, or a regex on one line";

export class Automata {
  #editor = new Editor("source", PLACEHOLDER, () => this.#read());
  #other = new Editor("other", "A second table or regex", () => this.#read());
  #notation = byId("notation", HTMLSelectElement);
  #alphabet = byId("alphabet", HTMLInputElement);
  #dead = byId("dead", HTMLInputElement);
  /** @type {Machine} */
  #machine = new Machine(() => this.documents.stem);
  #comparison = new Comparison((word) => this.#machine.run(word));
  #reading = new Channel("read", byId("source-pane"), (answer, { source }) => this.#show(answer, source));

  /** @param {import("./documents.js").Documents} documents */
  constructor(documents) {
    this.documents = documents;
    this.#dead.checked = recall("dead") ?? false;
    this.#dead.addEventListener("input", () => remember("dead", this.#dead.checked));
    for (const it of [this.#notation, this.#alphabet, this.#dead]) it.addEventListener("input", () => this.#read());
  }

  /** The fields show another document. */
  opened() {
    this.#editor.opened();
    this.#other.opened();
    this.#machine.show(undefined, "");
    this.#read();
  }

  #read() {
    const [text, other] = [this.#editor.text, this.#other.text];
    const source = { text, other, notation: this.#notation.value, alphabet: this.#alphabet.value };
    this.#comparison.compare(undefined);
    this.#reading.ask({ source: { ...source, dead: this.#dead.checked } });
  }

  /** @type {(answer: import("./server.js").Jobs["read"][1] | {error: string}, source: Source) => void} */
  #show(answer, source) {
    if (!("info" in answer)) {
      const isBlank = "mistake" in answer && !source.text.trim();
      const missing = isBlank ? "type an automaton, or pick an example" : "there is no automaton to show";
      this.#machine.show(undefined, missing);
      const mistake = "error" in answer ? { message: answer.error, line: null } : answer.mistake;
      return this.#remark("error", isBlank ? [] : [mistake]);
    }
    // Unless it shares Σ with the other automaton, the machine in view need not follow what is typed there.
    this.#machine.show({ source: answer.sharesAlphabet ? source : { ...source, other: "" }, reading: answer });
    this.#comparison.compare(source);
    this.#remark("warning", answer.warnings);
    byId("source-messages").append(this.#facts(answer, source));
  }

  /** @type {(tone: "error" | "warning", remarks: import("./server.js").Remark[]) => void} */
  #remark(tone, remarks) {
    byId("source-messages").replaceChildren(...remarks.map((it) => message(tone, it.message)));
    const lines = remarks.flatMap(({ line }) => (line ? [this.#editor.line(line)] : []));
    this.#editor.accents.mark(lines.map((line) => ({ ...line, classes: tone })));
  }

  /** @type {(reading: Reading, source: Source) => HTMLElement} */
  #facts({ notation, info, sharesAlphabet }, source) {
    const SYMBOLS_SHOWN = 16;
    const regex = { math: "A textbook regex", re: "A programmer's regex" }[notation ?? ""];
    const symbols = info.alphabet.slice(0, SYMBOLS_SHOWN).map((symbol) => visible(symbol));
    if (info.alphabet.length > SYMBOLS_SHOWN) symbols.push("…");
    const kind = regex ?? (info.deterministic ? "A DFA" : "An NFA");
    const facts = make("li", "good", ...say`${kind} over ${code(`{${symbols.join(", ")}}`)}`);
    if (!regex && info.why_not_deterministic) facts.append(`: ${info.why_not_deterministic}`);
    if (info.shortest_word === null) facts.append(". It accepts no word.");
    else facts.append(...say`. Its shortest word is ${code(visible(info.shortest_word) || "ε")}.`);
    if (sharesAlphabet) facts.append(" Σ also has the symbols of the automaton below.");
    const asTable = button("Edit it as a table", () => this.#editAsTable(source), "link");
    if (/^\s*(<\?xml|<structure|\{\s*")/.test(source.text)) facts.append(" ", asTable);
    return facts;
  }

  /** @param {Source} source */
  async #editAsTable(source) {
    const table = await ask("export", { source, stage: "given", format: "txt" });
    if ("error" in table) return notify("error", table.error);
    this.documents.derive(`${this.documents.stem}.txt`, { source: table.text });
  }
}
