// A second automaton, and a word that tells it from the first.

import { button, byId, code, make, message, visible } from "./dom.js";
import { Editor } from "./editor.js";
import { opener } from "./files.js";
import { Channel } from "./server.js";

export class Comparison {
  #comparing = new Channel("compare", byId("other-pane"), (answer) => this.#show(answer));

  /**
   * @param {string} first
   * @param {() => void} changed
   * @param {(word: string) => void} runWord
   */
  constructor(first, changed, runWord) {
    this.editor = new Editor("other", first, "A second table or regex", changed);
    this.runWord = runWord;
    opener("other-open", ({ text }) => (this.editor.text = text));
  }

  /** @param {import("./server.js").Source} [source] The first automaton, unless it has a mistake. */
  compare(source) {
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
      const shown = word ? code([...word].map(visible).join("")) : "the empty word";
      const run = button("Run it", () => this.runWord(word), "link");
      verdict = make("li", "error", make("strong", "", "Not equivalent."), who, shown, ". ", run);
    }
    byId("comparison").replaceChildren(verdict, ...answer.warnings.map((it) => message("warning", it)));
  }
}
