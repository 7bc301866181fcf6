// The "Lexers" tab: a spec, a text, and the tokens of the one in the other.

import { HUES, byId, button, code, counted, make, message, visible } from "./dom.js";
import { Editor } from "./editor.js";
import { SPECS } from "./examples.js";
import { Document, deliver, opener } from "./files.js";
import { List } from "./list.js";
import { Channel, ask } from "./server.js";
import { colourSpec, showDiagnostics } from "./spec.js";
import { Why } from "./why.js";

/**
 * @typedef {import("./server.js").Rule} Rule
 * @typedef {object} Match
 * @property {number} start Of what this match consumed.
 * @property {number} end
 * @property {number} itemStart Where its item starts, which is earlier after `more`.
 * @property {Rule | undefined} rule
 * @property {string} name
 * @property {Rule["gives"]} gives
 * @property {string} tint A class that sets the colour.
 */

export class Lexers {
  #spec = new Editor("spec", SPECS[0].text, 'enum Token { Name = re("[a-z]+") }', () => this.#specChanged());
  #text = new Editor("text", SPECS[0].sample, "Type a text to lex", () => this.#lex());
  #showAll = byId("show-all", HTMLInputElement);
  #why = new Why();
  #list = new List(
    byId("tokens"),
    (row) => this.#cells(this.#matches[this.#rows[row]]),
    (row) => this.#choose(this.#rows[row]),
  );
  #lexing = new Channel("lex", byId("text-pane"), (answer) => this.#showLexed(answer));
  #explaining = new Channel("explain", byId("why-pane"), (answer) => this.#showExplained(answer));

  /** @type {Match[]} */
  #matches = [];
  /** Whether the matches are those of the spec and the text as they stand. */
  #isCurrent = false;
  /** @type {number[]} The matches that the list shows. */
  #rows = [];
  #picked = -1;
  /** The caret as it was last seen, which picks a match whenever it moves. */
  #caret = -1;
  /** @type {Map<string, string>} The tint of each variant. */
  #tints = new Map();
  /** @type {import("./marks.js").Mark[]} */
  #diagnosticMarks = [];

  /** @param {import("./files.js").NamedFile | undefined} file */
  constructor(file) {
    const adopt = (/** @type {(typeof SPECS)[0]} */ example) => {
      const typed = this.#text.text;
      this.#text.text = example.sample;
      this.#text.area.selectionStart = example.sample.indexOf(example.pick);
      return () => (this.#text.text = typed);
    };
    if (this.#text.text === SPECS[0].sample) adopt(SPECS[0]);
    this.document = new Document(this.#spec, SPECS, adopt, file);
    opener("text-open", ({ text }) => (this.#text.text = text));
    byId("spec-generate").addEventListener("click", async () => {
      deliver(`${this.document.stem}.rs`, await ask("generate", { spec: this.#spec.text }));
    });
    this.#showAll.addEventListener("change", () => {
      this.#findRows();
      this.#list.show(this.#rows.length, this.#rows.indexOf(this.#picked));
    });
    document.addEventListener("selectionchange", () => {
      if (this.#isCurrent && this.#text.area.selectionStart !== this.#caret) this.#pickAtCaret();
    });
    this.#specChanged();
  }

  #specChanged() {
    colourSpec(this.#spec, this.#tints);
    this.#lex();
  }

  #lex() {
    this.#isCurrent = false;
    this.#explaining.ask(undefined);
    this.#lexing.ask({ spec: this.#spec.text, text: this.#text.text });
  }

  /** @param {import("./server.js").Lexed | {error: string}} answer */
  #showLexed(answer) {
    const lexed = "error" in answer ? undefined : answer;
    this.#diagnosticMarks = showDiagnostics(this.#spec, lexed?.diagnostics ?? []);
    if ("error" in answer) byId("diagnostics").replaceChildren(message("error", answer.error));
    this.#isCurrent = Boolean(lexed?.matches);
    for (const id of ["tokens", "why-pane"]) byId(id).classList.toggle("stale", !this.#isCurrent);
    if (!lexed?.rules || !lexed.matches) {
      this.#spec.accents.mark(this.#diagnosticMarks);
      this.#text.ink.mark([]);
      this.#text.accents.mark([]);
      byId("text-status").textContent = lexed ? "waits for a spec with no errors" : "not lexed";
      byId("text-messages").replaceChildren();
      return;
    }
    this.#matches = readMatches(lexed.rules, lexed.matches);
    const tints = tintMatches(lexed.rules, this.#matches);
    if ([...tints].join() !== [...this.#tints].join()) colourSpec(this.#spec, tints);
    this.#tints = tints;
    const classes = (/** @type {string} */ tint) => (tint === "skip" ? tint : `token ${tint}`);
    this.#text.ink.mark(this.#matches.map(({ start, end, tint }) => ({ start, end, classes: classes(tint) })));
    this.#summarize();
    this.#picked = -1;
    this.#findRows();
    this.#pickAtCaret();
  }

  #summarize() {
    const count = (/** @type {string} */ gives) => this.#matches.filter((it) => it.gives === gives).length;
    const errors = count("error") ? `, ${counted(count("error"), "error")}` : "";
    byId("text-status").textContent = counted(count("token"), "token") + errors;
    const last = this.#matches.at(-1)?.rule;
    const messages = [];
    if (last?.needsRust) {
      const link = button(`line ${last.line}`, () => this.#spec.select(this.#spec.line(last.line)), "link");
      const rest = make("code", "", "lexgen run --compile");
      messages.push(
        make(
          "li",
          "warning",
          "From the last coloured match on, the tokens depend on the Rust in ",
          link,
          ", which the playground does not run. ",
          rest,
          " does.",
        ),
      );
    }
    byId("text-messages").replaceChildren(...messages);
  }

  #findRows() {
    const isListed = (/** @type {Match} */ { gives }) => this.#showAll.checked || ["token", "error"].includes(gives);
    this.#rows = this.#matches.flatMap((match, index) => (isListed(match) ? [index] : []));
  }

  /** @param {Match} match */
  #cells({ start, itemStart, end, name, tint }) {
    const text = this.#text.text.slice(this.#showAll.checked ? start : itemStart, end);
    return [make("span", `name ${tint}`, name), code(visible(text))];
  }

  /** Picks the match after the caret. At the end of a token and before a blank, it is that token. */
  #pickAtCaret() {
    const caret = (this.#caret = this.#text.area.selectionStart);
    const after = this.#matches.findIndex((match) => match.end > caret);
    const before = this.#matches.findLastIndex((match) => match.start < caret && match.end === caret);
    const isBlank = /^\s?$/.test(this.#text.text.charAt(caret));
    const index = before >= 0 && (after < 0 || (isBlank && this.#matches[before].gives !== "skip")) ? before : after;
    if (index !== this.#picked || index < 0) this.#pick(index);
  }

  /** @param {number} index Chosen in the list. */
  #choose(index) {
    if (!this.#isCurrent) return;
    this.#caret = this.#matches[index].start;
    this.#text.area.setSelectionRange(this.#caret, this.#caret);
    this.#text.reveal(this.#caret);
    this.#pick(index);
  }

  /** @param {number} index Or -1. */
  #pick(index) {
    this.#picked = index;
    this.#list.show(this.#rows.length, this.#rows.indexOf(index));
    const match = this.#matches[index];
    this.#text.accents.mark(match ? [{ ...match, classes: "picked" }] : []);
    const marks = [...this.#diagnosticMarks];
    if (match?.rule) {
      const { start, end } = this.#spec.line(match.rule.line);
      const margin = this.#spec.text.slice(start, end).search(/\S/);
      if (!marks.some((it) => it.start < end && it.end > start))
        marks.push({ start: start + margin, end, classes: "winner" });
      if (document.activeElement !== this.#spec.area) this.#spec.reveal(start);
    }
    this.#spec.accents.mark(marks);
    this.#explaining.ask(match && { spec: this.#spec.text, text: this.#text.text, index });
    if (!match) this.#why.clear("put the caret in a token, or pick one from the list");
  }

  /** @param {import("./server.js").Explained | {error: string}} answer */
  #showExplained(answer) {
    if ("error" in answer) return this.#why.clear(answer.error);
    const match = this.#matches[this.#picked];
    this.#why.show(match, answer);
    this.#text.accents.mark([
      { ...match, classes: "picked" },
      { start: match.end, end: answer.horizon, classes: "beyond" },
    ]);
  }
}

/**
 * @param {Rule[]} rules
 * @param {import("./server.js").RawMatch[]} raw
 * @returns {Match[]}
 */
function readMatches(rules, raw) {
  return raw.map(([itemStart, end, winner], index) => {
    const rule = typeof winner === "number" ? rules[winner] : undefined;
    const start = index ? raw[index - 1][1] : 0;
    return { start, end, itemStart, rule, name: rule?.name ?? "error", gives: rule?.gives ?? "error", tint: "skip" };
  });
}

/**
 * Keywords share one colour and signs another, which leaves the hues for names, numbers and so on.
 * Gives the tint of each variant.
 * @param {Rule[]} rules
 * @param {Match[]} matches
 */
function tintMatches(rules, matches) {
  /** @type {Map<string, string>} */
  const tints = new Map();
  let hue = 0;
  for (const { name, gives, literal } of rules) {
    if (gives === "token" && !tints.has(name)) tints.set(name, literal ?? `hue${hue++ % HUES}`);
    if (gives === "trivia") tints.set(name, "skip");
  }
  // Backwards, since `more` takes the colour of the item that it becomes a part of.
  let next = "skip";
  for (const match of matches.toReversed()) {
    if (match.gives !== "more") next = match.gives === "error" ? "error" : (tints.get(match.name) ?? "skip");
    match.tint = next;
  }
  return tints;
}
