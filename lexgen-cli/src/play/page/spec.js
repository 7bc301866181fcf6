// How a spec is shown: its colours, and its diagnostics at their places.

import { button, byId, capital, code, make, message, prose } from "./dom.js";

/**
 * @typedef {import("./editor.js").Editor} Editor
 * @typedef {import("./marks.js").Mark} Mark
 * @typedef {import("./server.js").Diagnostic} Diagnostic
 */

/** Enough of Rust's tokens to tell comments, literals and words apart. */
const TOKEN =
  /(?<comment>\/\/.*|\/\*[^]*?(?:\*\/|$))|(?<literal>b?r(?<hashes>#*)"[^]*?(?:"\k<hashes>|$)|b?"(?:[^"\\]|\\[^]?)*(?:"|$)|b?'(?:[^'\\]|\\[^'\n]{0,9}'?)')|[\p{L}\p{N}_]+/gu;
const KEYWORDS = new Set(["const", "enum", "eof", "fn", "if", "impl", "mode", "more", "pub", "type", "use"]);

/**
 * Each variant has the colour of its tokens, so the spec is the legend of the text.
 * @param {Editor} editor
 * @param {Map<string, string>} tints
 */
export function colourSpec(editor, tints) {
  /** @type {Mark[]} */
  const marks = [];
  for (const { 0: text, index, groups } of editor.text.matchAll(TOKEN)) {
    let classes = tints.has(text) ? `token ${tints.get(text)}` : "";
    if (groups?.comment) classes = "skip";
    else if (groups?.literal) classes = "hue4";
    else if (KEYWORDS.has(text)) classes = "hue6";
    if (classes) marks.push({ start: index, end: index + text.length, classes });
  }
  editor.ink.mark(marks);
}

/**
 * Lists the diagnostics, and gives the marks for their places.
 * @param {Editor} editor
 * @param {Diagnostic[]} diagnostics
 * @returns {Mark[]}
 */
export function showDiagnostics(editor, diagnostics) {
  const SHOWN = 100;
  const offset = (/** @type {import("./server.js").Location} */ { line, column }) => {
    const { start, end } = editor.line(line);
    return start + [...editor.text.slice(start, end)].slice(0, column - 1).join("").length;
  };
  const part = (/** @type {import("./server.js").Place} */ place) => {
    const [start, end] = place.map(offset);
    return { start: start === end ? Math.max(0, start - 1) : start, end };
  };
  const link = (/** @type {import("./server.js").Place} */ place) =>
    button(`${place[0].line}:${place[0].column}`, () => editor.select(part(place)), "link");

  const shown = diagnostics.slice(0, SHOWN);
  const entries = shown.map(({ severity, message, place, related, example, help }) => {
    const entry = make("li", severity, make("strong", "", severity), " ", link(place), " ", ...prose(message));
    entry.append(...related.map((it) => make("p", "", link(it.place), " ", ...prose(it.message))));
    if (example !== null) entry.append(make("p", "", "For example: ", code(JSON.stringify(example))));
    if (help) entry.append(make("p", "", ...prose(capital(help))));
    return entry;
  });
  if (diagnostics.length > SHOWN) entries.push(message("", `and ${diagnostics.length - SHOWN} more`));
  byId("diagnostics").replaceChildren(...(entries.length ? entries : [message("good", "no errors or warnings")]));
  return shown.map(({ place, severity }) => ({ ...part(place), classes: severity }));
}
