// Starts the page: the two views, their documents and the colours.

import { Automata } from "./automata.js";
import { Documents } from "./documents.js";
import { byId } from "./dom.js";
import { namedFile } from "./files.js";
import { Lexers } from "./lexers.js";
import { attempt } from "./store.js";

const theme = byId("theme", HTMLSelectElement);
theme.value = attempt(() => JSON.parse(localStorage["lexgen:theme"])) ?? "light dark";
document.documentElement.style.colorScheme = theme.value;
theme.addEventListener("input", () => {
  document.documentElement.style.colorScheme = theme.value;
  attempt(() => localStorage.setItem("lexgen:theme", JSON.stringify(theme.value)));
});

const documents = new Documents();
const views = { lexers: new Lexers(documents), automata: new Automata(documents) };
documents.start(await namedFile(), (kind) => views[kind].opened());
document.body.inert = false;

document.addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "s") {
    event.preventDefault();
    if (!event.repeat) documents.save();
  }
});
