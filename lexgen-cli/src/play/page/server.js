// Asking the server. The types are the shapes that `jobs/` reads and writes.

import { byId } from "./dom.js";

/**
 * @typedef {{svg?: string, missing?: string}} Drawing
 *
 * @typedef {{line: number, column: number}} Location From 1, in characters.
 * @typedef {[Location, Location]} Place
 * @typedef {{severity: "error" | "warning", message: string, place: Place, example: string | null,
 *   help: string | null, related: {place: Place, message: string}[]}} Diagnostic
 * @typedef {{name: string, line: number, literal: "keyword" | "sign" | null, needsRust: boolean,
 *   payloadCanFail: boolean, gives: "token" | "trivia" | "skip" | "more" | "error"}} Rule
 * @typedef {[itemStart: number, end: number, rule: number | null]} RawMatch
 * @typedef {{diagnostics: Diagnostic[], rules?: Rule[], matches?: RawMatch[],
 *   errors?: {index: number, message: string}[]}} Lexed
 * @typedef {{mode: string, reasons: string[], message: string | null, bytes: [number, number],
 *   extent: number, sawEnd: boolean, taken: string[], beyond: string[], unit: string,
 *   path?: number[], picture?: Drawing}} Explained
 *
 * @typedef {{text: string, other: string, notation: string, alphabet: string, dead: boolean}} Source
 * @typedef {"given" | "dfa" | "minimal"} Stage
 * @typedef {{message: string, line: number | null}} Remark
 * @typedef {{alphabet: string[], deterministic: boolean, why_not_deterministic: string | null,
 *   finite: boolean, shortest_word: string | null}} Info
 * @typedef {{notation: string | null, warnings: Remark[], info: Info, sharesAlphabet: boolean,
 *   states: Record<Stage, number | null>}} Reading
 * @typedef {{from: string, to: string}} Arrow
 * @typedef {{name: string, members: string[], accepts: boolean,
 *   moves: {on: string, to: string | null, new: boolean, arrows: Arrow[]}[]}} Row
 * @typedef {{text: string, parts: number[], start: string, end: string, states: string[], added: Arrow[],
 *   operator: "symbol" | "empty_word" | "empty_language" | "union" | "concatenation" | "star" | "plus"
 *   | "optional" | "count"}} Fragment
 * @typedef {{kind: "subsets", start: string, startArrows: Arrow[], hasLetters: boolean, hasEpsilon: boolean,
 *   rows: Row[]}} Subsets
 * @typedef {{blocks: string[][], splits: {block: number, parts: number[], on: string[]}[]}} Round
 * @typedef {{kind: "minimization", rows: Row[], rounds: Round[], unreachable: string[], undrawn: string | null,
 *   survivors: (string | null)[], dead: string | null}} Minimization
 * @typedef {{kind: "none", why: string} | {kind: "thompson", fragments: Fragment[]} | Subsets
 *   | Minimization} Construction
 * @typedef {{picture?: Drawing, before?: Drawing, table?: string, construction?: Construction,
 *   letters?: {letter: string, set: string, becomes?: string | null}[] | null}} Shown
 * @typedef {{word: string, accepted: boolean, outside: string | null,
 *   steps?: {live: string[], moves: Arrow[]}[]}} Traced
 * @typedef {{warnings: Remark[], difference: {word: string, firstAccepts: boolean} | null}} Compared
 *
 * @typedef {object} Jobs Each job's question and answer.
 * @property {[{bytes: number[]}, {text: string, bom: boolean}]} decode
 * @property {[{spec: string, text: string}, Lexed]} lex
 * @property {[{spec: string, text: string, index: number}, Explained]} explain
 * @property {[{spec: string}, {text: string}]} generate
 * @property {[{source: Source}, Reading | {mistake: Remark}]} read
 * @property {[{source: Source, stage: Stage, activity: string}, Shown]} show
 * @property {[{source: Source, stage: Stage, word: string}, Traced]} trace
 * @property {[{source: Source}, Compared]} compare
 * @property {[{source: Source, stage: Stage, format: string}, {text: string}]} export
 */

/**
 * Every failure comes back as `{error}`, with words for the user.
 * @template Answer
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @param {AbortSignal} [signal]
 * @returns {Promise<Answer | {error: string}>}
 */
export async function request(method, path, body, signal) {
  // Half of a surrogate pair has no UTF-8. Its replacement is as long.
  const json = JSON.stringify(body, (_, it) => (typeof it === "string" ? it.toWellFormed() : it));
  try {
    const headers = { "content-type": "application/json" };
    // The path is relative, so it has the secret of the page's own address.
    const response = await fetch(path, { method, headers, body: json, signal });
    byId("no-server").hidden = response.status !== 403;
    return await response.json();
  } catch {
    if (!signal?.aborted) byId("no-server").hidden = false;
    return { error: "the server does not answer" };
  }
}

/**
 * @template {keyof Jobs} Name
 * @param {Name} job
 * @param {Jobs[Name][0]} question
 * @param {AbortSignal} [signal]
 * @returns {Promise<Jobs[Name][1] | {error: string}>}
 */
export const ask = (job, question, signal) => request("POST", "job", { job, ...question }, signal);

/** How long an outdated job may go on, in milliseconds. To give it up costs a new process. */
const PATIENCE = 1500;
/** After this many milliseconds, the page shows that it is waiting. */
const SLOW = 400;

/**
 * Asks one kind of question as the user types: one at a time, and only the latest is answered.
 * @template {keyof Jobs} Name
 */
export class Channel {
  /** @type {Jobs[Name][0] | undefined} */
  #wanted;
  /** @type {AbortController | undefined} */
  #running;

  /**
   * @param {Name} job
   * @param {HTMLElement} pane Is marked as busy meanwhile.
   * @param {(answer: Jobs[Name][1] | {error: string}, question: Jobs[Name][0]) => void} show
   */
  constructor(job, pane, show) {
    this.job = job;
    this.pane = pane;
    this.show = show;
  }

  /** @param {Jobs[Name][0] | undefined} question With none, the last one is withdrawn. */
  ask(question) {
    this.#wanted = question;
    const outdated = this.#running;
    if (outdated) setTimeout(() => outdated.abort(), PATIENCE);
    else void this.#run();
  }

  async #run() {
    while (this.#wanted) {
      const question = this.#wanted;
      this.#running = new AbortController();
      this.pane.ariaBusy = "true";
      const timer = setTimeout(() => this.pane.classList.add("slow"), SLOW);
      const answer = await ask(this.job, question, this.#running.signal);
      this.#running = undefined;
      this.pane.ariaBusy = "false";
      clearTimeout(timer);
      if (question === this.#wanted || !this.#wanted) this.pane.classList.remove("slow");
      if (question === this.#wanted) return this.show(answer, question);
    }
  }
}
