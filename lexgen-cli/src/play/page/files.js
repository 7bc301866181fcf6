// Opening and saving. The server writes the file on the command line; all else is a download.

import { button, byId, capital, make, notify } from "./dom.js";
import { request } from "./server.js";
import { keep, recall } from "./store.js";

/**
 * @typedef {import("./editor.js").Editor} Editor
 * @typedef {{name: string, id: string, bytes: number[], version: string}} NamedFile
 * @typedef {object} Origin Where the text in an editor came from.
 * @property {string} name
 * @property {string} text As it was opened or last saved.
 * @property {boolean} [bom]
 * @property {boolean} [crlf]
 * @property {string} [version] Only for the file on the command line.
 */

/**
 * A file's text as a text area holds it, and what it takes to save it in the same form.
 * @param {string} name
 * @param {Uint8Array} bytes
 * @returns {Origin | undefined}
 */
export function decode(name, bytes) {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  try {
    const raw = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
    if (!raw.includes("\0")) {
      const text = raw.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
      return { name, text, bom: raw.startsWith("\uFEFF"), crlf: raw.includes("\r\n") };
    }
  } catch {
    // The same advice holds.
  }
  notify("error", `${name} is not UTF-8 text. Save it as UTF-8, and open it again.`);
  return undefined;
}

/** @returns {Promise<NamedFile | undefined>} */
export async function namedFile() {
  /** @type {{file: NamedFile | null} | {error: string}} */
  const answer = await request("GET", "file");
  if (!("error" in answer)) return answer.file ?? undefined;
  notify("error", capital(answer.error));
  return undefined;
}

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const link = make("a");
  link.href = URL.createObjectURL(new Blob([text]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * Downloads what a job made.
 * @param {string} name
 * @param {{text: string} | {error: string}} answer
 */
export function deliver(name, answer) {
  if ("error" in answer) notify("error", `${name} was not made: ${answer.error}.`);
  else download(name, answer.text);
}

/**
 * Makes a button ask for a file.
 * @param {string} id
 * @param {(origin: Origin) => void} opened
 */
export function opener(id, opened) {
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
    const origin = decode(file.name, new Uint8Array(await file.arrayBuffer()));
    if (origin) opened(origin);
  });
}

/**
 * The examples, "Open" and "Save" of an editor.
 * @template {{title: string, name: string, text: string}} Example
 */
export class Document {
  /** @type {Origin} */
  #origin;
  /** @type {HTMLElement | undefined} */
  #undo;

  /**
   * @param {Editor} editor
   * @param {Example[]} examples
   * @param {(example: Example) => () => void} adopt Sets what else an example has; gives the way back.
   * @param {NamedFile | undefined} file
   */
  constructor(editor, examples, adopt, file) {
    this.editor = editor;
    this.id = editor.element.id;
    this.saveButton = byId(`${this.id}-save`);
    this.#origin = recall(`${this.id}-origin`, { name: examples[0].name, text: editor.text });
    this.#setOrigin(this.#origin);

    const menu = byId(`${this.id}-examples`, HTMLSelectElement);
    const titles = ["Examples…", ...examples.map((it) => it.title)];
    menu.append(...titles.map((title) => new Option(title)));
    if (file) menu.append(new Option(`${file.name}, from disk`));
    menu.addEventListener("change", async () => {
      const example = examples[menu.selectedIndex - 1];
      if (example) this.replace({ name: example.name, text: example.text }, adopt(example));
      else if (menu.selectedIndex > 0) this.#load(await namedFile());
    });
    // It keeps its choice while it has the focus, so that the arrow keys go through the examples.
    menu.addEventListener("blur", () => (menu.selectedIndex = 0));
    opener(`${this.id}-open`, (origin) => this.replace(origin));
    this.saveButton.addEventListener("click", () => this.save());
    editor.area.addEventListener("input", () => this.#label());

    const isDraft = editor.text !== this.#origin.text;
    if (file && !isDraft) this.#load(file);
  }

  /** The name of the file, less its extension. */
  get stem() {
    return this.#origin.name.replace(/\.[^.]*$/, "");
  }

  /**
   * Shows another text, and offers to bring back one that was typed.
   * @param {Origin} origin
   * @param {() => void} [undoRest]
   */
  replace(origin, undoRest) {
    const old = { origin: this.#origin, text: this.editor.text };
    const undo = () => {
      this.#setOrigin(old.origin);
      this.editor.text = old.text;
      undoRest?.();
      notify("");
    };
    // After a look at several examples, the way back still leads to what was typed.
    const wasTyped = old.text !== old.origin.text;
    if (wasTyped || !this.#undo?.isConnected) this.#undo = button("Undo", undo);
    if (wasTyped || undoRest) notify("", `Opened ${origin.name}.`, this.#undo);
    this.#setOrigin(origin);
    this.editor.text = origin.text;
  }

  async save() {
    const { name, bom, crlf, version } = this.#origin;
    const typed = this.editor.text;
    const text = (bom ? "\uFEFF" : "") + (crlf ? typed.replaceAll("\n", "\r\n") : typed);
    if (version === undefined) return download(name, text);
    /** @type {{version: string} | {error: string}} */
    const answer = await request("PUT", "file", { text, version });
    if ("error" in answer) {
      return notify(
        "error",
        `${answer.error}.`,
        button("Download yours", () => download(name, text)),
      );
    }
    this.#setOrigin({ ...this.#origin, text: typed, version: answer.version });
    notify("good", `Saved ${name}.`);
  }

  /** @param {NamedFile | undefined} file */
  #load(file) {
    const origin = file && decode(file.name, Uint8Array.from(file.bytes));
    if (origin) this.replace({ ...origin, version: file.version });
  }

  /** @param {Origin} origin */
  #setOrigin(origin) {
    this.#origin = origin;
    keep(`${this.id}-origin`, origin);
    this.#label();
  }

  #label() {
    const { name, text, version } = this.#origin;
    const isNamed = version !== undefined;
    this.saveButton.textContent = isNamed && text !== this.editor.text ? "Save •" : "Save";
    this.saveButton.title = `${isNamed ? "Write" : "Download"} ${name} (Ctrl+S)`;
    if (isNamed) document.title = `${name} · lexgen playground`;
  }
}
