// Files coming in and going out. The server writes the one on the command line; all else is a download.

import { byId, capital, make, notify } from "./dom.js";
import { ask, request } from "./server.js";

/**
 * @typedef {{name: string, text: string, kind: import("./store.js").Kind, form: {bom: boolean, crlf: boolean}}} Opened
 * @typedef {Opened & {id: string, version: string}} NamedFile
 */

/**
 * A file's text as a text area holds it, and what it takes to save it in the same form.
 * @type {(name: string, bytes: number[]) => Promise<Opened | undefined>}
 */
async function decode(name, bytes) {
  const answer = await ask("decode", { bytes });
  if ("error" in answer) return void notify("error", `${name} was not opened: ${answer.error}.`);
  const { text, bom } = answer;
  const kind = /\.lex$/i.test(name) || /\benum\s+\w+[^{]*\{/.test(text) ? "lexers" : "automata";
  return { name, text: text.replace(/\r\n?/g, "\n"), kind, form: { bom, crlf: text.includes("\r\n") } };
}

/** @type {(text: string, form: {bom?: boolean, crlf?: boolean}) => string} */
export const encode = (text, { bom, crlf }) => (bom ? "\uFEFF" : "") + (crlf ? text.replaceAll("\n", "\r\n") : text);

/** @returns {Promise<NamedFile | undefined>} */
export async function namedFile() {
  /** @type {{file: {name: string, id: string, bytes: number[], version: string} | null} | {error: string}} */
  const answer = await request("GET", "file");
  if ("error" in answer) return void notify("error", `${capital(answer.error)}.`);
  if (!answer.file) return undefined;
  const { name, id, bytes, version } = answer.file;
  const opened = await decode(name, bytes);
  return opened && { ...opened, id, version };
}

/** @type {(name: string, text: string) => void} */
export function download(name, text) {
  const link = Object.assign(make("a"), { href: URL.createObjectURL(new Blob([text])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * Downloads what a job made.
 * @type {(name: string, answer: {text: string} | {error: string}) => void}
 */
export function deliver(name, answer) {
  if ("error" in answer) notify("error", `${name} was not made: ${answer.error}.`);
  else download(name, answer.text);
}

/**
 * Makes a button ask for a file.
 * @type {(id: string, use: (opened: Opened) => void) => void}
 */
export function opener(id, use) {
  const MOST_KIB = 256;
  const input = Object.assign(make("input"), { type: "file" });
  byId(id).addEventListener("click", () => input.click());
  input.addEventListener("change", async () => {
    const file = input.files?.[0];
    if (!file) return;
    input.value = "";
    if (file.size > MOST_KIB * 1024) {
      return notify("error", `${file.name} is longer than the playground's limit of ${MOST_KIB} KiB.`);
    }
    const opened = await decode(file.name, [...new Uint8Array(await file.arrayBuffer())]);
    if (opened) use(opened);
  });
}
