// The "Lexers" tab: a spec, a text, and the tokens of the one in the other.

import { HUES, byId, button, code, counted, make, message, prose, say, visible } from "./dom.js";
import { Editor } from "./editor.js";
import { KINDS } from "./examples.js";
import { deliver } from "./files.js";
import { List } from "./list.js";
import { Channel, ask } from "./server.js";
import { colourSpec, showDiagnostics } from "./spec.js";
import { Why } from "./why.js";

/**
 * @typedef {import("./server.js").Rule} Rule
 * @typedef {object} Match
 * @property {number} start Of what this match consumed.
 * @property {number} end
 * @property {Rule | undefined} rule
 * @property {string} name
 * @property {Rule["gives"]} gives
 * @property {Item} item What it is a piece of.
 *
 * @typedef {object} Item A token, an error or skipped text, with the `more` pieces before its last match.
 * @property {number} start
 * @property {number} end
 * @property {string} text
 * @property {Rule | undefined} rule
 * @property {string} name
 * @property {Rule["gives"]} gives
 * @property {string} tint A class that sets the colour.
 * @property {number} pieces How many matches have consumed a part of it.
 */

export class Lexers {
  #spec = new Editor("spec", 'enum Token { Name = re("[a-z]+") }', () => this.#specChanged());
  #text = new Editor("text", "Type a text to lex", () => this.#lex());
  #showAll = byId("show-all", HTMLInputElement);
  #why = new Why();
  #list = new List(
    byId("tokens"),
    (row) => this.#cells(this.#matches[this.#rows[row]]),
    (row) => this.#choose(this.#rows[row]),
  );
  #lexing = new Channel("lex", byId("text-pane"), (answer, { text }) => this.#showLexed(answer, text));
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

  /** @param {import("./documents.js").Documents} documents */
  constructor(documents) {
    byId("spec-generate").addEventListener("click", async () => {
      deliver(`${documents.stem}.rs`, await ask("generate", { spec: this.#spec.text }));
    });
    this.#showAll.addEventListener("change", () => {
      this.#findRows();
      this.#showRows();
    });
    document.addEventListener("selectionchange", () => {
      if (this.#isCurrent && this.#text.area.selectionStart !== this.#caret) this.#pickAtCaret();
    });
  }

  /** The fields show another document. */
  opened() {
    const { text } = this.#text;
    const pick = KINDS.lexers.examples.find((it) => it.fields.text === text)?.pick;
    this.#spec.opened();
    this.#text.opened(pick ? text.indexOf(pick) : 0);
    this.#diagnosticMarks = [];
    this.#clear("");
    this.#specChanged();
  }

  /** @param {string} why Takes away all that was said about the text. */
  #clear(why) {
    this.#matches = [];
    this.#rows = [];
    this.#pick(-1);
    this.#text.ink.mark([]);
    this.#why.clear(why && "there are no tokens to explain");
    byId("text-status").textContent = why;
    byId("text-messages").replaceChildren();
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

  /** @type {(answer: import("./server.js").Lexed | {error: string}, text: string) => void} */
  #showLexed(answer, text) {
    const lexed = "error" in answer ? undefined : answer;
    const isBlank = !this.#spec.text.trim();
    this.#diagnosticMarks = showDiagnostics(this.#spec, isBlank ? [] : (lexed?.diagnostics ?? []));
    if (isBlank) byId("diagnostics").replaceChildren();
    if ("error" in answer) byId("diagnostics").replaceChildren(message("error", answer.error));
    this.#isCurrent = Boolean(lexed?.matches);
    if (!lexed?.rules || !lexed.matches) return this.#clear(lexed ? "waits for a spec with no errors" : "not lexed");
    const tints = tintsOf(lexed.rules);
    this.#matches = readMatches(lexed.rules, lexed.matches, tints, text);
    if ([...tints].join() !== [...this.#tints].join()) colourSpec(this.#spec, tints);
    this.#tints = tints;
    const classes = (/** @type {string} */ tint) => (tint === "skip" ? tint : `token ${tint}`);
    this.#text.ink.mark(this.#matches.map(({ start, end, item }) => ({ start, end, classes: classes(item.tint) })));
    this.#summarize(lexed.errors ?? []);
    this.#picked = -1;
    this.#findRows();
    this.#pickAtCaret();
  }

  /** @param {NonNullable<import("./server.js").Lexed["errors"]>} errors The first few. */
  #summarize(errors) {
    const count = (/** @type {string} */ gives) => this.#matches.filter((it) => it.gives === gives).length;
    const errorCount = count("error") ? `, ${counted(count("error"), "error")}` : "";
    byId("text-status").textContent = counted(count("token"), "token") + errorCount;

    const messages = errors.map(({ index, message }) => {
      const lines = this.#text.text.slice(0, this.#matches[index].item.start).split("\n");
      const place = button(
        `${lines.length}:${[...lines[lines.length - 1]].length + 1}`,
        () => this.#choose(index),
        "link",
      );
      return make("li", "error", ...say`${make("strong", "", "error")} ${place} ${prose(message)}`);
    });
    const compile = () => code("lexgen run --compile");
    const unchecked = this.#matches.find((it) => it.rule?.payloadCanFail);
    if (unchecked) {
      const told = say`Payloads are not checked here, and that of ${code(unchecked.name)} can fail. ${compile()} checks them.`;
      messages.push(make("li", "warning", ...told));
    }
    const last = this.#matches.at(-1)?.rule;
    if (last?.needsRust) {
      const link = button(`line ${last.line}`, () => this.#spec.select(this.#spec.line(last.line)), "link");
      const told = say`From the last coloured match on, the tokens depend on the Rust in ${link}, which the playground does not run. ${compile()} does.`;
      messages.unshift(make("li", "warning", ...told));
    }
    byId("text-messages").replaceChildren(...messages);
  }

  #findRows() {
    const isListed = (/** @type {Match} */ { gives }) => this.#showAll.checked || ["token", "error"].includes(gives);
    this.#rows = this.#matches.flatMap((match, index) => (isListed(match) ? [index] : []));
  }

  /** A `more` piece that has no row of its own selects the row of its item. */
  #showRows() {
    const item = this.#matches[this.#picked]?.item;
    const row = this.#rows.findIndex((index) => index >= this.#picked && this.#matches[index].item === item);
    this.#list.show(this.#rows.length, row);
  }

  /** @param {Match} match */
  #cells({ start, end, name, item }) {
    const isPiece = this.#showAll.checked && item.pieces > 1 && start < end;
    const text = isPiece ? item.text.slice(start - item.start, end - item.start) : item.text;
    return [Object.assign(make("span", `name ${item.tint}`, name), { title: name }), code(visible(text))];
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
    this.#showRows();
    const match = this.#matches[index];
    this.#text.accents.mark(match ? [{ ...match.item, classes: "picked" }] : []);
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
      { ...match.item, classes: "picked" },
      { start: match.end, end: answer.extent, classes: "beyond" },
    ]);
  }
}

/** @type {(rules: Rule[], raw: import("./server.js").RawMatch[], tints: Map<string, string>, text: string) => Match[]} */
function readMatches(rules, raw, tints, text) {
  /** @type {Match[]} */
  const matches = [];
  // Backwards, since a `more` piece belongs to the item that a later match ends.
  for (let index = raw.length - 1; index >= 0; index--) {
    const [itemStart, end, winner] = raw[index];
    const rule = winner === null ? undefined : rules[winner];
    const { name, gives } = rule ?? /** @type {const} */ ({ name: "error", gives: "error" });
    const start = index ? raw[index - 1][1] : 0;
    const tint = gives === "error" ? "error" : (tints.get(name) ?? "skip");
    const later = gives === "more" ? matches.at(-1)?.item : undefined;
    const item = later ?? {
      start: itemStart,
      end,
      text: text.slice(itemStart, end),
      rule,
      name,
      gives,
      tint,
      pieces: 0,
    };
    item.pieces += Number(start < end);
    matches.push({ start, end, rule, name, gives, item });
  }
  return matches.reverse();
}

/**
 * Keywords share one colour and signs another, which leaves the hues for names, numbers and so on.
 * Gives the tint of each variant.
 * @param {Rule[]} rules
 */
function tintsOf(rules) {
  /** @type {Map<string, string>} */
  const tints = new Map();
  let hue = 0;
  for (const { name, gives, literal } of rules) {
    if (gives === "token" && !tints.has(name)) tints.set(name, literal ?? `hue${hue++ % HUES}`);
    if (gives === "trivia") tints.set(name, "skip");
  }
  return tints;
}
