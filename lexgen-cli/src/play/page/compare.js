// A second automaton, and a word that tells it from the first.

import { button, byId, code, make, message, visible } from "./dom.js";
import { Editor } from "./editor.js";
import { opener } from "./files.js";
import { Channel } from "./server.js";

export class Comparison {
  #comparing = new Channel("compare", byId("other-pane"), (answer) => this.#show(answer));
  /** @type {import("./server.js").Source | undefined} */
  #source;

  /**
   * @param {string} first
   * @param {(word: string) => void} runWord
   */
  constructor(first, runWord) {
    this.editor = new Editor("other", first, "A second table or regex", () => this.compareWith(this.#source));
    this.runWord = runWord;
    opener("other-open", ({ text }) => (this.editor.text = text));
  }

  /** @param {import("./server.js").Source} [source] The first automaton, unless it has a mistake. */
  compareWith(source) {
    this.#source = source;
    const { text } = this.editor;
    const question = source && text.trim() ? { source, other: { ...source, text } } : undefined;
    this.#comparing.ask(question);
    if (!question) byId("comparison").replaceChildren();
  }

  /** @param {import("./server.js").Compared | {error: string}} answer */
  #show(answer) {
    if ("error" in answer) return byId("comparison").replaceChildren(message("error", answer.error));
    let verdict = make("li", "good", make("strong", "", "Equivalent."), " Both accept the same words.");
    if (answer.difference) {
      const { word, firstAccepts } = answer.difference;
      const who = ` Only the ${firstAccepts ? "first" : "second"} accepts `;
      const shown = word ? code([...word].map((symbol) => visible(symbol)).join("")) : "the empty word";
      const run = button("Run it", () => this.runWord(word), "link");
      verdict = make("li", "error", make("strong", "", "Not equivalent."), who, shown, ". ", run);
    }
    byId("comparison").replaceChildren(verdict, ...answer.warnings.map((it) => message("warning", it)));
  }
}
