// What was typed, kept across a reload.

import { notify } from "./dom.js";

/** Each file on the command line has drafts of its own. */
let scope = "lexgen";

/** @param {string} fileId */
export function keepFor(fileId) {
  scope = `lexgen:${fileId}`;
}

/**
 * @template {string | object} T
 * @param {string} key
 * @param {T} otherwise
 * @returns {T extends string ? string : T}
 */
export function recall(key, otherwise) {
  let kept;
  try {
    kept = JSON.parse(localStorage.getItem(`${scope}:${key}`) ?? "null");
  } catch {
    kept = null;
  }
  return kept !== null && typeof kept === typeof otherwise ? kept : /** @type {never} */ (otherwise);
}

/**
 * @param {string} key
 * @param {string | object} value
 */
export function keep(key, value) {
  try {
    localStorage.setItem(`${scope}:${key}`, JSON.stringify(value));
  } catch {
    notify("error", "The browser has no room for this, so a reload would lose it.");
  }
}

/**
 * Gives a field its kept value, and keeps each new one.
 * @param {HTMLInputElement | HTMLSelectElement} field
 * @param {string} first
 * @param {() => void} changed
 */
export function keepField(field, first, changed) {
  field.value = recall(field.id, first);
  field.addEventListener("input", () => {
    keep(field.id, field.value);
    changed();
  });
}

/**
 * Sets a field as if the user had.
 * @param {HTMLInputElement | HTMLSelectElement} field
 * @param {string} value
 */
export function setField(field, value) {
  field.value = value;
  field.dispatchEvent(new Event("input"));
}
