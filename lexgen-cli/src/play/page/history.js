// Undo and redo for one field of one document. A browser's own is lost when a field gets another text.

import { shared } from "./marks.js";

/**
 * @typedef {{at: number, removed: string, inserted: string}} Edit
 * @typedef {{undo: Edit[], redo: Edit[]}} History The last of each list is the next to be taken back.
 */

/** A history is stored with its document, so it forgets its oldest edits past these sizes. */
const MOST_EDITS = 1000;
const MOST_CHARACTERS = 300_000;
/** Keys that follow within this many milliseconds are undone together. */
const PAUSE = 1000;

/** @type {{edit: Edit, time: number, isComposing: boolean} | undefined} The run of keys that the next key may go on with. */
let run;

/** @type {(old: string, text: string) => Edit} */
function difference(old, text) {
  const { head, tail } = shared(old, text);
  return { at: head, removed: old.slice(head, old.length - tail), inserted: text.slice(head, text.length - tail) };
}

/** @type {(text: string, edit: Edit) => string} */
const reverted = (text, { at, removed, inserted }) => text.slice(0, at) + removed + text.slice(at + inserted.length);

/**
 * A run only adds or only deletes, so that no text that was typed falls between two steps.
 * @type {(last: Edit, next: Edit) => boolean}
 */
function goesOn(last, { at, removed, inserted }) {
  if (!removed) return last.inserted !== "" && inserted !== "\n" && at === last.at + last.inserted.length;
  return !inserted && !last.inserted && [at, at + removed.length].includes(last.at);
}

/** @type {(history: History, old: string, text: string, isComposing?: boolean) => void} */
export function record(history, old, text, isComposing = false) {
  let edit = difference(old, text);
  const isKey = isComposing || [...(edit.removed + edit.inserted).slice(0, 3)].length === 1;
  const last = history.undo.at(-1);
  const isSoon = last && last === run?.edit && Date.now() - run.time < PAUSE;
  if (isKey && isSoon && ((isComposing && run?.isComposing) || goesOn(last, edit))) {
    history.undo.pop();
    edit = difference(reverted(old, last), text);
  }
  // Keys go on from a new line, and from a key that replaced a selection, but not from a pasted text.
  run = isKey || edit.inserted.trim().length <= 1 ? { edit, time: Date.now(), isComposing } : undefined;
  let room = MOST_CHARACTERS;
  const forgotten = history.undo.findLastIndex((it) => (room -= it.removed.length + it.inserted.length) < 0);
  history.undo = [...history.undo.slice(forgotten + 1), edit].slice(-MOST_EDITS);
  history.redo = [];
}

/**
 * Takes one step, if there is one, and gives the new text and the place for the caret.
 * @type {(history: History, way: keyof History, text: string) => {text: string, caret: number} | undefined}
 */
export function travel(history, way, text) {
  const edit = history[way].pop();
  if (!edit) return undefined;
  history[way === "undo" ? "redo" : "undo"].push({ at: edit.at, removed: edit.inserted, inserted: edit.removed });
  return { text: reverted(text, edit), caret: edit.at + edit.removed.length };
}
