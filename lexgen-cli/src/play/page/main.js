// Starts the page: the file on the command line, the two tabs and the colours.

import { Automata } from "./automata.js";
import { Choice, byId, notify } from "./dom.js";
import { decode, namedFile } from "./files.js";
import { Lexers } from "./lexers.js";
import { keep, keepField, keepFor, recall } from "./store.js";

/** @param {import("./files.js").NamedFile} file */
function isSpec({ name, bytes }) {
  return /\.lex$/i.test(name) || /\benum\s+\w+[^{]*\{/.test(decode(name, Uint8Array.from(bytes))?.text ?? "");
}

const theme = byId("theme", HTMLSelectElement);
const showTheme = () => (document.documentElement.style.colorScheme = theme.value);
const file = await namedFile();
if (file) keepFor(file.id);
keepField(theme, "light dark", showTheme);
showTheme();

const fileTab = file && !isSpec(file) ? "automata" : "lexers";
const tabs = new Choice("tabs", recall("tab", fileTab), showTab);
/** @type {Record<string, Lexers | Automata>} A tab starts when it is first seen. */
const started = {};

function showTab() {
  const tab = tabs.value;
  keep("tab", tab);
  if (started.lexers || started.automata) notify("");
  for (const id of ["lexers", "automata"]) byId(id).hidden = id !== tab;
  started[tab] ??= new (tab === "lexers" ? Lexers : Automata)(tab === fileTab ? file : undefined);
}
showTab();

document.addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === "s") {
    event.preventDefault();
    void started[tabs.value].document.save();
  }
});
