// Making and finding elements. Strings only ever become text nodes, so users' text stays text.

/** @typedef {Node | string} Child */

/** `page.css` has the classes `hue0` and onwards. */
export const HUES = 8;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} classes
 * @param {Child[]} children
 */
export function make(tag, classes = "", ...children) {
  const element = document.createElement(tag);
  if (classes) element.className = classes;
  element.append(...children);
  return element;
}

/**
 * @template {HTMLElement} [Type=HTMLElement]
 * @param {string} id
 * @param {new () => Type} [type]
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof (type ?? HTMLElement))) throw new Error(`the page lacks #${id}`);
  return /** @type {Type} */ (element);
}

/**
 * @param {string} label
 * @param {() => void} action
 */
export function button(label, action, classes = "") {
  const element = make("button", classes, label);
  element.addEventListener("click", action);
  return element;
}

/** @param {string} text */
export const code = (text) => make("code", "", text);

/** @param {string[]} names */
export const set = (names) => code(`{${names.join(", ")}}`);

/**
 * A template for a sentence that holds elements.
 * @type {(words: TemplateStringsArray, ...parts: (Child | Child[])[]) => Child[]}
 */
export const say = (words, ...parts) => words.flatMap((text, index) => [text, parts[index] ?? []].flat());

/** @type {(items: (Child | Child[])[]) => Child[]} As in "a, b and c". */
export const listed = (items) =>
  items.flatMap((item, index) => [index === 0 ? "" : index < items.length - 1 ? ", " : " and ", item].flat());

/** @type {(columns: string[], groups: HTMLElement[][]) => HTMLElement} Each group is a list of rows. */
export function table(columns, groups) {
  const head = make("thead", "", make("tr", "", ...columns.map((column) => make("th", "", column))));
  return make("table", "", head, ...groups.map((rows) => make("tbody", "", ...rows)));
}

/**
 * A message, with its parts in backticks and in quotes set as code.
 * @param {string} message
 */
export function prose(message) {
  const parts = message.split(/(`[^`]+`|"(?:[^"\\]|\\.)*")/);
  return parts.map((part, index) => (index % 2 ? code(part.replace(/^`|`$/g, "")) : part));
}

/**
 * An entry for a list of messages.
 * @param {"error" | "warning" | "good" | ""} tone
 * @param {string} text
 * @param {Child[]} more
 */
export const message = (tone, text, ...more) => make("li", tone, ...prose(capital(text)), ...more);

/** @param {string} text */
export const capital = (text) => text.replace(/^[a-z](?=[a-z]*[ :])/, (first) => first.toUpperCase());

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * A text on one line, cut short, with signs for the characters that would not be seen.
 * @param {string} text
 */
export function visible(text, most = 40) {
  /** @type {Record<string, string>} */
  const signs = { "\n": "↵", "\t": "⇥", " ": "·" };
  const hex = (/** @type {string} */ c) => `\\u{${c.codePointAt(0)?.toString(16)}}`;
  const short = text.replace(new RegExp(`^(.{${most}}).+$`, "su"), "$1…");
  return short.replace(/[\p{C}\p{Z}]/gu, (c) => (c === " " && text.trim() ? c : (signs[c] ?? hex(c))));
}

/** A group of radio buttons. */
export class Choice {
  /**
   * @param {string} id
   * @param {string} first
   * @param {() => void} changed
   */
  constructor(id, first, changed) {
    this.inputs = [...byId(id).querySelectorAll("input")];
    this.value = first;
    byId(id).addEventListener("change", changed);
  }

  get value() {
    return this.inputs.find((input) => input.checked)?.value ?? "";
  }

  set value(value) {
    (this.inputs.find((input) => input.value === value) ?? this.inputs[0]).checked = true;
  }
}

/**
 * Says something at the foot of the page, until the next thing is said. What is no error fades earlier.
 * @param {"error" | "good" | ""} tone
 * @param {Child[]} children
 */
export function notify(tone, ...children) {
  const said = make("span", "", ...children);
  byId("notice").className = tone;
  byId("notice").replaceChildren(said);
  if (tone !== "error") setTimeout(() => said.remove(), 10_000);
}
