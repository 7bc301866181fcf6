// The fields that show a document: what is typed there goes into it, and can be undone.

import { button, byId } from "./dom.js";
import { record, travel } from "./history.js";

/**
 * @typedef {import("./store.js").Doc} Doc
 * @typedef {HTMLTextAreaElement | HTMLInputElement | HTMLSelectElement} Field
 */

const WAYS = /** @type {const} */ (["undo", "redo"]);

/** @param {string} id Of an editor or a control. */
const field = (id) => /** @type {Field} */ (byId(id).querySelector("textarea") ?? byId(id));

/** @type {(id: string, text: string) => void} Sets a field as if the user had. */
export function setField(id, text) {
  field(id).value = text;
  field(id).dispatchEvent(new Event("input"));
}

/**
 * @param {string} id
 * @param {() => Doc} current The document that the field shows.
 * @param {(doc: Doc) => void} changed
 */
export function bindField(id, current, changed) {
  const element = field(id);
  element.addEventListener("input", (event) => {
    const doc = current();
    if (element.value === doc.fields[id]) return;
    const history = (doc.histories[id] ??= { undo: [], redo: [] });
    record(history, doc.fields[id], element.value, event instanceof InputEvent && event.isComposing);
    doc.fields[id] = element.value;
    changed(doc);
    showHistory(id, doc);
  });
  if (element instanceof HTMLSelectElement) return;

  /** @param {"undo" | "redo"} way */
  const go = (way) => {
    const doc = current();
    const step = doc.histories[id] && travel(doc.histories[id], way, doc.fields[id]);
    if (!step) return;
    element.value = doc.fields[id] = step.text;
    element.setSelectionRange(step.caret, step.caret);
    element.dispatchEvent(new Event("input"));
    changed(doc);
    showHistory(id, doc);
  };
  /** @type {HTMLElement} */ (element).addEventListener("keydown", (event) => {
    const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    go(key === "z" && !event.shiftKey ? "undo" : "redo");
  });
  // The browser's menus send these, and so do keys of other alphabets.
  /** @type {HTMLElement} */ (element).addEventListener("beforeinput", (event) => {
    if (!event.inputType.startsWith("history")) return;
    event.preventDefault();
    if (document.activeElement === element) go(event.inputType === "historyUndo" ? "undo" : "redo");
  });
  document.getElementById(`${id}-history`)?.append(
    ...WAYS.map((way) => {
      const [sign, verb, keys] = way === "undo" ? ["↶", "Undo", "Ctrl+Z"] : ["↷", "Redo", "Ctrl+Shift+Z"];
      const ariaLabel = `${verb} in ${byId(`${id}-title`).textContent}`;
      return Object.assign(
        button(sign, () => go(way)),
        { id: `${id}-${way}`, ariaLabel, title: `${verb} (${keys})` },
      );
    }),
  );
}

/** @param {Doc} doc */
export function showFields(doc) {
  for (const [id, text] of Object.entries(doc.fields)) {
    field(id).value = text;
    showHistory(id, doc);
  }
}

/** @type {(id: string, doc: Doc) => void} */
function showHistory(id, doc) {
  for (const way of WAYS) {
    document.getElementById(`${id}-${way}`)?.setAttribute("aria-disabled", String(!doc.histories[id]?.[way].length));
  }
}
