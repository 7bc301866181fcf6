// What the browser keeps: the documents for all of its tabs, and for each tab what is open there.
//
// Invariant: no stored document is ever written over. A change goes under a new key, and only then is
// the old key removed. So when two tabs go on from the same version, both results stay.

import { byId } from "./dom.js";
import { drafts } from "./drafts.js";

/**
 * @typedef {"lexers" | "automata"} Kind
 * @typedef {object} Doc
 * @property {Kind} kind
 * @property {string} name What it is called as a file.
 * @property {string} title What the menu calls it.
 * @property {Record<string, string>} fields The text of each field, by the field's id.
 * @property {Record<string, import("./history.js").History>} histories
 * @property {{bom?: boolean, crlf?: boolean}} form How its file was saved.
 * @property {{id: string, version: string, text: string}} [file] A named file, as last read or saved.
 * @property {string[]} keys Where it is stored. An example or a file has none until it is edited.
 * @property {number} created
 * @property {number} changed
 * @property {string} [writer] The tab that stored it.
 * @property {boolean} [isUnkept] Its last change found no room.
 * @property {string} [entry] Its entry in the menu, until it is edited.
 * @property {string} [scope] For a draft, the id of the file that was named then, or "".
 */

const PREFIX = "lexgen-document:";

/** @type {Map<string, Doc>} By their first keys. */
const known = new Map();
/** @type {Set<Doc>} These live only in this tab. */
const unkept = new Set();

/**
 * A browser may be full or forbid storage, and what is stored may be damaged.
 * @template T
 * @param {() => T} action
 */
export function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/**
 * What this tab has remembered under this address. Another address may serve another file.
 * @param {string} key
 */
export function recall(key) {
  const kept = attempt(() => JSON.parse(sessionStorage.getItem(key) ?? ""));
  return kept?.address === location.pathname ? kept.value : undefined;
}

/** @type {(key: string, value: unknown) => void} */
export function remember(key, value) {
  attempt(() => {
    // If there is no room for the new value, none is better than an old one.
    sessionStorage.removeItem(key);
    sessionStorage.setItem(key, JSON.stringify({ address: location.pathname, value }));
  });
}

/** @type {string} */
const TAB = recall("writer") ?? crypto.randomUUID();
remember("writer", TAB);

/** @param {Doc} doc */
export const isStored = (doc) => doc.keys.length > 0 && Boolean(attempt(() => localStorage.getItem(doc.keys[0])));

/** Every document, the oldest first. */
export function documents() {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  const read = (/** @type {string} */ key) => attempt(() => JSON.parse(localStorage.getItem(key) ?? ""));
  /** @type {Doc[]} */
  const found = keys.filter((key) => key.startsWith(PREFIX) && !known.has(key)).map(read);
  for (const doc of [...found, ...drafts(keys, read)]) {
    if (doc?.keys && !known.has(doc.keys[0])) known.set(doc.keys[0], doc);
  }
  for (const key of known.keys()) if (!keys.includes(key)) known.delete(key);
  return [...new Set([...known.values(), ...unkept])].sort(
    (a, b) => a.created - b.created || a.title.localeCompare(b.title),
  );
}

/**
 * The document that this tab had open before a reload, just as it was then.
 * @param {Kind} kind
 */
export function resume(kind) {
  /** @type {Doc | undefined} */
  const doc = recall(kind);
  if (doc && isStored(doc)) known.set(doc.keys[0], doc);
  if (doc?.isUnkept) keep(doc);
  return doc;
}

/**
 * Whether this tab typed `doc`, and another tab has since changed or deleted it.
 * @param {Doc} doc
 */
export function isOvertaken(doc) {
  const isSame = (/** @type {Doc} */ other) => JSON.stringify(other.fields) === JSON.stringify(doc.fields);
  return doc.writer === TAB && !isStored(doc) && !documents().some(isSame);
}

/** @type {(doc: Doc, wanted: string) => string} */
export function freeTitle(doc, wanted) {
  const taken = documents().flatMap((other) => (other !== doc && other.kind === doc.kind ? [other.title] : []));
  let title = wanted;
  for (let number = 2; taken.includes(title); number++) title = `${wanted.replace(/ \(\d+\)$/, "")} (${number})`;
  return title;
}

/** @param {Doc} doc */
export function keep(doc) {
  if (!isStored(doc)) doc.title = freeTitle(doc, doc.title);
  Object.assign(doc, { writer: TAB, entry: undefined, scope: undefined });
  const key = PREFIX + crypto.randomUUID();
  const stored = { keys: [key], isUnkept: false };
  try {
    localStorage.setItem(key, JSON.stringify({ ...doc, ...stored }));
    forget(doc);
    known.set(key, Object.assign(doc, stored));
  } catch {
    unkept.add(Object.assign(doc, { isUnkept: true }));
  }
  warn();
}

/** @param {Doc} doc */
export function discard(doc) {
  forget(doc);
  [...unkept].forEach(keep);
  warn();
}

/** @param {Doc} doc */
function forget(doc) {
  unkept.delete(doc);
  known.delete(doc.keys[0]);
  doc.keys.forEach((key) => localStorage.removeItem(key));
}

function warn() {
  byId("no-room").hidden = unkept.size === 0;
  byId("unkept").textContent = [...unkept].map((doc) => doc.title).join(" and ");
}

addEventListener("beforeunload", (event) => unkept.size > 0 && event.preventDefault());
