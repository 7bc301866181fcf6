// Which document is open, and the controls that open, save, rename and delete one.
//
// Invariant: only typing, undo and redo change a text that was typed. All else opens another document.

import { Choice, button, byId, notify } from "./dom.js";
import { KINDS, fresh } from "./examples.js";
import { bindField, setField, showFields } from "./fields.js";
import { download, encode, namedFile, opener } from "./files.js";
import { Menu } from "./menu.js";
import { request } from "./server.js";
import * as store from "./store.js";

/**
 * @typedef {import("./store.js").Doc} Doc
 * @typedef {import("./store.js").Kind} Kind
 * @typedef {import("./files.js").NamedFile} NamedFile
 */

/** @type {(doc: Doc) => string} The spec or the automaton. */
const mainText = (doc) => doc.fields[KINDS[doc.kind].main];
/** @type {(doc: Doc) => boolean} */
const isUnsaved = (doc) => doc.file !== undefined && doc.file.text !== mainText(doc);
/** @type {(test: (doc: Doc) => boolean) => Doc | undefined} */
const latest = (test) =>
  store
    .documents()
    .sort((a, b) => b.changed - a.changed)
    .find(test);

export class Documents {
  #tabs = new Choice("tabs", "", () => this.#tabChanged());
  #menu = new Menu("documents");
  /** @type {Partial<Record<Kind, Doc>>} The open document of each kind that has been in view. */
  #docs = {};
  /** Each save waits for the one before it, which gives the file's new version. */
  #saving = Promise.resolve();
  /** @type {NamedFile | undefined} */
  #file;
  /** @type {(kind: Kind) => void} */
  #opened = () => {};

  /**
   * @param {NamedFile | undefined} file
   * @param {(kind: Kind) => void} opened Is told when the fields show another document.
   */
  start(file, opened) {
    this.#file = file;
    this.#opened = opened;
    for (const kind of /** @type {Kind[]} */ (Object.keys(KINDS))) {
      const current = () => /** @type {Doc} */ (this.#docs[kind]);
      for (const id of Object.keys(KINDS[kind].blank)) bindField(id, current, (doc) => this.#changed(doc));
    }
    byId("new").addEventListener("click", () => this.#open(fresh(this.#kind, KINDS[this.#kind].untitled, {})));
    byId("save").addEventListener("click", () => this.save());
    byId("rename").addEventListener("click", () => this.#rename());
    byId("delete").addEventListener("click", () => this.#delete());
    opener("open", ({ name, text, kind, form }) =>
      this.#add({ ...fresh(kind, name, { [KINDS[kind].main]: text }), form }),
    );
    for (const id of ["text", "other"]) opener(`${id}-open`, ({ name, text }) => this.#openBeside(id, name, text));
    addEventListener("storage", () => this.#rescue());

    this.#tabs.value = store.recall("tab") ?? file?.kind ?? latest((doc) => this.#belongs(doc))?.kind ?? "lexers";
    this.#tabChanged();
  }

  get #kind() {
    return /** @type {Kind} */ (this.#tabs.value);
  }

  get #doc() {
    return /** @type {Doc} */ (this.#docs[this.#kind]);
  }

  /** The name of the open document's file, less its extension. */
  get stem() {
    return this.#doc.name.replace(/\.[^.]*$/, "");
  }

  /**
   * Opens a new document that is like the open one, but for `fields`.
   * @type {(name: string, fields: Record<string, string>) => void}
   */
  derive(name, fields) {
    this.#add(fresh(this.#kind, name, { ...this.#doc.fields, ...fields }));
  }

  /** @type {(id: string, name: string, text: string) => void} Opens a text to lex, or an automaton to compare with. */
  #openBeside(id, name, text) {
    const doc = this.#doc;
    if (doc.fields[id] === "") return setField(id, text);
    const copy = fresh(doc.kind, doc.name, { ...doc.fields, [id]: text });
    this.#add({ ...copy, title: `${doc.name} with ${name}`, form: doc.form, file: doc.file });
    notify("", `${name} is in a new document. ${doc.title} is still in the menu.`);
  }

  /** @param {Doc} doc Whether Save writes it to the file on the command line. */
  #isNamed(doc) {
    return doc.file !== undefined && doc.file.id === this.#file?.id;
  }

  /** @param {Doc} doc Whether the page may start on it. */
  #belongs(doc) {
    if (doc.scope !== undefined) return doc.scope === (this.#file?.id ?? "");
    return doc.kind === this.#file?.kind ? this.#isNamed(doc) : !doc.file;
  }

  /** @param {Kind} kind */
  #first(kind) {
    const doc = store.resume(kind) ?? latest((doc) => doc.kind === kind && this.#belongs(doc));
    const file = this.#file;
    const isOutdated = doc && this.#isNamed(doc) && !isUnsaved(doc) && doc.file?.version !== file?.version;
    if (doc && isOutdated && store.isOvertaken(doc)) store.keep(doc);
    if (file?.kind === kind && (!doc || isOutdated)) return this.#fromDisk(file);
    return doc ?? example(kind, 0);
  }

  /**
   * A document that holds the file as it is now, beside the sample that was last used with it.
   * @param {NamedFile} named
   */
  #fromDisk({ name, kind, text, form, id, version }) {
    const { main } = KINDS[kind];
    const file = { id, version, text };
    const isOwn = (/** @type {Doc} */ doc) => doc.file?.id === id && doc.kind === kind;
    const same = latest((doc) => isOwn(doc) && mainText(doc) === text && !isUnsaved(doc));
    const earlier = same ?? latest(isOwn);
    const fields = { ...earlier?.fields, [main]: text };
    // A text that is only ever edited in another program follows its file. A draft has no history to tell by.
    const isTyped = earlier && (earlier.histories[main] || isUnsaved(earlier) || earlier.scope !== undefined);
    if (earlier && (same || !isTyped)) {
      if (earlier.file?.version !== version) store.keep(Object.assign(earlier, { fields, form, file }));
      return earlier;
    }
    return { ...fresh(kind, name, fields), form, file, entry: `${name}, from disk` };
  }

  async #readAgain() {
    const file = await namedFile();
    if (!file) return this.#show();
    this.#file = file;
    this.#open(this.#fromDisk(file));
  }

  /** @param {Doc} doc */
  #add(doc) {
    store.keep(doc);
    this.#open(doc);
  }

  /** @param {Doc} doc */
  #open(doc) {
    if (this.#docs.lexers || this.#docs.automata) notify("");
    this.#docs[doc.kind] = doc;
    this.#tabs.value = doc.kind;
    this.#tabChanged();
    showFields(doc);
    this.#opened(doc.kind);
  }

  /** @returns {void} */
  #tabChanged() {
    const kind = this.#kind;
    if (!this.#docs[kind]) return this.#open(this.#first(kind));
    for (const id of Object.keys(KINDS)) byId(id).hidden = id !== kind;
    store.remember("tab", kind);
    this.#rescue();
  }

  /** @param {Doc} doc */
  #changed(doc) {
    doc.changed = Date.now();
    this.#keep(doc);
    this.#show();
  }

  /** @param {Doc} doc */
  #keep(doc) {
    const { title } = doc;
    const hasParted = doc.keys.length > 0 && !store.isStored(doc);
    store.keep(doc);
    if (this.#docs[doc.kind] === doc) store.remember(doc.kind, doc);
    if (hasParted && doc.title !== title) notify("", `Another tab has changed ${title}. This one is now ${doc.title}.`);
  }

  /** Keeps what was typed here as a document of its own, when another tab has gone on from it. */
  #rescue() {
    for (const doc of Object.values(this.#docs)) {
      if (store.isOvertaken(doc)) this.#keep(doc);
      else store.remember(doc.kind, doc);
    }
    this.#show();
  }

  #rename() {
    const doc = this.#doc;
    const title = prompt("A name for this document:", doc.title)?.trim();
    if (!title) return;
    doc.title = store.freeTitle(doc, title);
    if (!doc.file) doc.name = /\.\w+$/.test(title) ? title : title + (/\.\w+$/.exec(doc.name)?.[0] ?? "");
    this.#changed(doc);
  }

  #delete() {
    const doc = this.#doc;
    if (doc.entry || !confirm(`Delete ${doc.title} from this browser? That cannot be undone. No file is changed.`))
      return;
    store.discard(doc);
    store.remember(doc.kind, undefined);
    this.#open(this.#first(doc.kind));
  }

  save() {
    const doc = this.#doc;
    const text = mainText(doc);
    if (!this.#isNamed(doc)) return download(doc.name, encode(text, doc.form));
    this.#saving = this.#saving.then(() => this.#write(doc, text));
  }

  /** @type {(doc: Doc, text: string) => Promise<void>} */
  async #write(doc, text) {
    const { id = "", version } = doc.file ?? {};
    const encoded = encode(text, doc.form);
    /** @type {{version: string} | {error: string}} */
    const answer = await request("PUT", "file", { id, version, text: encoded });
    if ("error" in answer) {
      const yours = button("Download yours", () => download(doc.name, encoded));
      const theirs = button("Open it from disk", () => this.#readAgain());
      return notify("error", `Not saved: ${answer.error}.`, yours, ...(byId("no-server").hidden ? [theirs] : []));
    }
    if (answer.version !== version) {
      doc.file = { id, version: answer.version, text };
      this.#file &&= { ...this.#file, ...doc.file, form: { bom: false, crlf: false, ...doc.form } };
      this.#changed(doc);
    }
    notify("good", `Saved ${doc.name}.`);
  }

  /** Shows the menu, and what Save would do. */
  #show() {
    const doc = this.#doc;
    const { kind } = doc;
    const own = store.documents().filter((it) => it.kind === kind);
    const isListed = own.includes(doc) || doc.entry;
    /** @type {(label: string, open: () => void) => import("./menu.js").Entry} */
    const template = (label, open) => ({ label, isOpen: label === doc.entry, open });
    this.#menu.show({
      "Your documents": (isListed ? own : [...own, doc]).map((it) => ({
        label: it.keys.length && !own.includes(it) ? `${it.title}, before another tab changed it` : it.title,
        isOpen: it === doc,
        open: () => this.#open(it),
      })),
      "The named file": this.#file ? [template(`${this.#file.name}, from disk`, () => this.#readAgain())] : [],
      Examples: KINDS[kind].examples.map((it, index) => template(it.title, () => this.#open(example(kind, index)))),
    });

    const isNamed = this.#isNamed(doc);
    byId("save").textContent = isNamed ? `Save${isUnsaved(doc) ? " •" : ""}` : "Download";
    byId("save").title = `${isNamed ? "Write" : "Download"} ${doc.name} (Ctrl+S)`;
    byId("delete").ariaDisabled = String(Boolean(doc.entry));
    byId("standing").textContent = standing(doc, isNamed);
    document.title = `${doc.title} · lexgen playground`;
  }
}

/** @type {(kind: Kind, index: number) => Doc} */
function example(kind, index) {
  const { name, fields, title } = KINDS[kind].examples[index];
  return { ...fresh(kind, name, fields), entry: title };
}

/** @type {(doc: Doc, isNamed: boolean) => string} Where a document's text is, and where Save puts it. */
function standing(doc, isNamed) {
  if (isNamed) return `Save writes ${doc.name}${isUnsaved(doc) ? ", which lacks your latest changes" : ""}.`;
  if (doc.entry) return "An example. Once you edit it, it is a document of your own.";
  if (doc.isUnkept) return `${doc.title} is only in this tab.`;
  const elsewhere = doc.file ? ` To save it to its file, start lexgen play on that ${doc.name}.` : "";
  return `This browser keeps ${doc.title} as you type.${elsewhere}`;
}
