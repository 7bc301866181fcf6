// One match explained: why it won, what the lexer read, and its path through its rule.

import { byId, capital, code, counted, make, prose, say, visible } from "./dom.js";
import { download } from "./files.js";
import { Picture } from "./picture.js";

/**
 * @typedef {import("./server.js").Explained} Explained
 * @typedef {import("./lexers.js").Match} Match
 */

export class Why {
  #picture = new Picture("rule-picture");
  #save = byId("why-save", HTMLButtonElement);
  #name = "";

  constructor() {
    this.#save.addEventListener("click", () => download(`${this.#name}.svg`, this.#picture.source));
  }

  /** @param {string} missing Why nothing is explained. */
  clear(missing) {
    byId("why-title").textContent = "Why it won";
    for (const id of ["why-place", "reasons", "why-tape"]) byId(id).replaceChildren();
    this.#picture.show({ missing });
    this.#save.disabled = true;
  }

  /**
   * @param {Match} match
   * @param {Explained} explained
   */
  show({ rule, name, item }, explained) {
    const { mode, bytes, reasons, message, taken, path = [] } = explained;
    const kind = make("code", `token ${item.tint}`, item.name);
    const outcome = { skip: "skipped", error: "an error" }[/** @type {string} */ (item.gives)] ?? kind;
    byId("why-title").replaceChildren(...say`Why ${code(visible(item.text, 28) || '""')} is ${outcome}`);
    const place = [rule && `the rule in line ${rule.line}`, `mode ${mode}`, `bytes ${bytes.join("..")}`];
    byId("why-place").textContent = place.filter(Boolean).join(" · ");
    /** @type {import("./dom.js").Child[][]} */
    const lines = [...reasons, howFar(explained)].map((line) => prose(`${capital(line)}.`));
    if (taken.length && (item.pieces > 1 || rule?.gives === "more")) {
      const piece = code(visible(taken.join("")));
      lines.unshift(
        say`${code("more")} joins it from ${counted(item.pieces, "piece")}. What follows is about ${piece}.`,
      );
    }
    if (item.rule?.payloadCanFail) lines.push(say`Its payload is not checked here. If that fails, this is an error.`);
    if (message) lines.unshift([make("strong", "error", ...prose(`${capital(message)}.`))]);
    byId("reasons").replaceChildren(...lines.map((line) => make("li", "", ...line)));
    byId("why-tape").replaceChildren(...tape(explained));

    const missing = rule ? "this rule reads no text" : "no rule won, so there is none to draw";
    this.#picture.show(explained.picture ?? { missing }, "The minimal DFA of this rule");
    this.#name = name;
    this.#save.disabled = !this.#picture.source;
    /** @type {Map<string, string>} For states, and for arrows as `from>to`. */
    const classes = new Map();
    for (const [step, state] of path.entries()) {
      for (const key of [`${state}`, `${path[step - 1]}>${state}`]) {
        if (!classes.has(key)) classes.set(key, step <= taken.length ? "lit" : "beyond");
      }
    }
    this.#picture.light({
      state: (name) => classes.get(name) ?? "",
      arrow: (from, to) => classes.get(`${from}>${to}`) ?? "",
    });
  }
}

/** @param {Explained} explained */
function howFar({ beyond, sawEnd, unit }) {
  if (beyond.length === 0) {
    return sawEnd ? "the lexer looked for more, and met the end of the text" : "the lexer had no need to look past it";
  }
  return `the lexer looked ${counted(beyond.length, unit)} past it${sawEnd ? ", to the end of the text" : ""}`;
}

/**
 * The symbols that were read, each over the state that it led to. Long runs lose their middle.
 * @param {Explained} explained
 */
function tape({ taken, beyond, sawEnd, path }) {
  const KEPT = 4;
  const cell = (/** @type {string} */ classes, /** @type {string} */ symbol, state = "") =>
    make("div", classes, make("b", "", symbol), make("small", "", state));
  const run = (/** @type {string[]} */ symbols, /** @type {string} */ classes, /** @type {number} */ before) => {
    const cells = (/** @type {number} */ start, /** @type {number} */ end) =>
      symbols.slice(start, end).map((symbol, index) => {
        const state = path && (path[before + start + index + 1] ?? "×");
        return cell(classes, visible(symbol), state?.toString());
      });
    const { length } = symbols;
    return length <= 2 * KEPT + 1
      ? cells(0, length)
      : [...cells(0, KEPT), cell("cut", "…"), ...cells(length - KEPT, length)];
  };
  const cells = [...run(taken, "taken", 0), ...run(beyond, "beyond", taken.length)];
  if (sawEnd) cells.push(cell("beyond", "end"));
  if (path?.length) cells.unshift(cell("cut", "read", "state"));
  return cells;
}
