// A word that tells the second automaton from the first.

import { button, byId, code, make, message, say, visible } from "./dom.js";
import { Channel } from "./server.js";

export class Comparison {
  #comparing = new Channel("compare", byId("other-pane"), (answer) => this.#show(answer));

  /** @param {(word: string) => void} runWord */
  constructor(runWord) {
    this.runWord = runWord;
  }

  /** @param {import("./server.js").Source | undefined} source With none, nothing is said. */
  compare(source) {
    this.#comparing.ask(source?.other.trim() ? { source } : undefined);
    byId("comparison").replaceChildren();
  }

  /** @param {import("./server.js").Compared | {error: string}} answer */
  #show(answer) {
    if ("error" in answer) return byId("comparison").replaceChildren(message("error", answer.error));
    let verdict = make("li", "good", make("strong", "", "Equivalent."), " Both accept the same words.");
    if (answer.difference) {
      const { word, firstAccepts } = answer.difference;
      const shown = word ? code([...word].map((symbol) => visible(symbol)).join("")) : "the empty word";
      const run = button("Run it on the first", () => this.runWord(word), "link");
      const told = say` Only the ${firstAccepts ? "first" : "second"} accepts ${shown}. ${run}`;
      verdict = make("li", "error", make("strong", "", "Not equivalent."), ...told);
    }
    byId("comparison").replaceChildren(verdict, ...answer.warnings.map((it) => message("warning", it.message)));
  }
}
