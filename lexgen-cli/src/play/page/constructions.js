// The three constructions as steps: a sentence, a table, and lights for the machine before and after.

import { HUES, code, make, visible } from "./dom.js";
import { set } from "./word.js";

/**
 * @typedef {import("./server.js").Construction} Construction
 * @typedef {import("./server.js").Row} Row
 * @typedef {Parameters<import("./picture.js").Picture["light"]>} Lights
 * @typedef {{told: import("./dom.js").Child[], table?: HTMLElement, before: Lights, after: Lights}} Step
 * @typedef {{last: number, at: (step: number) => Step}} Steps
 */

/** The state that every missing move leads to. */
const DEAD = "{}";
/** The characters of a class that head its column. `\w` has thousands. */
const CLASS_SHOWN = 14;

/**
 * @param {string[]} columns
 * @param {HTMLElement[][]} groups Of rows.
 */
function table(columns, groups) {
  const head = make("thead", "", make("tr", "", ...columns.map((column) => make("th", "", column))));
  return make("table", "", head, ...groups.map((rows) => make("tbody", "", ...rows)));
}

/**
 * A row's name with the marks of a transition table.
 * @param {Row} row
 * @param {Row[]} rows
 */
const marked = (row, rows) => `${row === rows[0] ? "→" : ""}${row.accepts ? "*" : ""}${row.name}`;

/**
 * One step for each part of the regex, from the inside out.
 * @param {import("./server.js").Fragment[]} fragments
 * @returns {Steps}
 */
export function thompsonSteps(fragments) {
  /** @param {number} step */
  const at = (step) => {
    const { text, start, end, states } = fragments[step];
    const built = fragments.slice(0, step + 1);
    const inner = built.slice(0, -1).filter((it) => it.states.every((state) => states.includes(state)));
    const parts = inner.filter((it, index) => !inner.slice(index + 1).some((outer) => outer.states.includes(it.start)));
    const how = parts.flatMap((part, index) => [index ? ", " : " is made of ", code(visible(part.text))]);
    /** @param {string[]} names */
    const classes = (...names) => {
      const holds = (/** @type {{states: string[]}} */ fragment) =>
        names.every((name) => fragment.states.includes(name));
      return holds({ states }) ? (parts.some(holds) ? "tinted warning" : "lit") : built.some(holds) ? "" : "unbuilt";
    };

    /** @type {Step} */
    const shown = {
      told: [
        code(visible(text)),
        ...(parts.length ? [...how, " and the blue ε moves."] : [" gets states of its own."]),
        " It is entered at ",
        code(start),
        " and left at ",
        code(end),
        step === fragments.length - 1 ? ", which accepts." : ".",
      ],
      before: [],
      after: [classes, classes],
    };
    return shown;
  };
  return { last: fragments.length - 1, at };
}

/**
 * One step for the start, one for each cell of the DFA's table, and one to end.
 * @param {Construction} construction
 * @returns {Steps}
 */
export function subsetSteps({ start, rows }) {
  const cells = rows.flatMap((row) => row.moves.map((move) => ({ row, move })));
  const hasLetters = !rows[0].name.startsWith("{");
  const named = (/** @type {Row} */ row) => (hasLetters ? [code(row.name), " = ", set(row.members)] : [code(row.name)]);

  /** @param {number} step */
  const at = (step) => {
    const done = cells.slice(0, step);
    const current = cells[step - 1];
    const target = step === 0 ? rows[0] : rows.find((row) => row.name === current?.move.to);
    const found = new Set([rows[0].name, ...done.map((cell) => cell.move.to)]);
    const filled = new Set(done.map((cell) => cell.move));

    const line = (/** @type {Row} */ row) => {
      const moves = row.moves.map((move) =>
        make("td", move === current?.move ? "current" : "", filled.has(move) ? (move.to ?? "∅") : ""),
      );
      const members = hasLetters ? [make("td", "members", `{${row.members.join(", ")}}`)] : [];
      return make("tr", row === current?.row ? "current" : "", make("th", "", marked(row, rows)), ...members, ...moves);
    };
    const columns = [
      "state",
      ...(hasLetters ? ["set"] : []),
      ...rows[0].moves.map((move) => visible(move.on, CLASS_SHOWN)),
    ];

    /** @type {Step["told"]} */
    let told = ["No set is left to take. A set accepts if one of its states does."];
    if (step === 0) {
      told = [
        "The DFA starts in the set of ",
        code(start),
        " and all that ε moves reach from it: ",
        ...named(rows[0]),
        ".",
      ];
    } else if (current) {
      told = [
        "From ",
        ...named(current.row),
        ", on ",
        code(visible(current.move.on, CLASS_SHOWN)),
        ", the NFA reaches ",
      ];
      if (!target) told.push("no state, so the DFA needs no arrow.");
      else
        told.push(
          ...named(target),
          current.move.new ? ". That set is new, and gets a row." : ". That set has a row already.",
        );
    }

    /** @type {Step} */
    const shown = {
      told,
      table: table(columns, [rows.filter((row) => found.has(row.name)).map(line)]),
      before: [
        (state) => {
          const isSource = current?.row.members.includes(state);
          return target?.members.includes(state) ? (isSource ? "lit both" : "lit") : isSource ? "beyond" : "";
        },
        (from, to) => (current?.move.arrows.some((it) => it.from === from && it.to === to) ? "lit" : ""),
      ],
      after: [
        (state) => {
          if (state === target?.name) return state === current?.row.name ? "lit both" : "lit";
          return state === current?.row.name ? "beyond" : found.has(state) ? "" : "unbuilt";
        },
        (from, to) => {
          if (from === current?.row.name && to === current.move.to) return "lit";
          return done.some(({ row, move }) => row.name === from && move.to === to) ? "" : "unbuilt";
        },
      ],
    };
    return shown;
  };
  return { last: cells.length + 1, at };
}

/**
 * One step for each round of refinement, and one that makes a state of each group.
 * @param {Construction} construction
 * @returns {Steps}
 */
export function minimizationSteps({ rows, rounds = [] }) {
  const symbols = rows[0].moves.map((move) => visible(move.on, CLASS_SHOWN));
  const rowOf = new Map(rows.map((row) => [row.name, row]));
  const target = (/** @type {string} */ state, /** @type {number} */ symbol) =>
    rowOf.get(state)?.moves[symbol].to ?? DEAD;
  const shownName = (/** @type {string} */ state) => (state === DEAD && !rowOf.has(state) ? "∅" : state);
  const group = (/** @type {string[]} */ block) => set(block.map(shownName));
  const groupOf = rounds.map(
    ({ blocks }) => new Map(blocks.flatMap((block, index) => block.map((state) => [state, index]))),
  );

  /**
   * How the groups of the round before came apart.
   * @param {number} round
   */
  const splits = (round) =>
    rounds[round - 1].blocks.flatMap((old) => {
      const parts = rounds[round].blocks.filter((block) => old.includes(block[0]));
      if (parts.length < 2) return [];
      const leadsTo = (/** @type {string[]} */ part, /** @type {number} */ symbol) =>
        groupOf[round - 1].get(target(part[0], symbol));
      const telling = symbols.filter((_, symbol) =>
        parts.some((part) => leadsTo(part, symbol) !== leadsTo(parts[0], symbol)),
      );
      const listed = parts.flatMap((part, index) => [index ? " and " : "", group(part)]);
      return [
        " On ",
        code(telling.join(", ")),
        " the states of ",
        group(old),
        " go to different groups, so they part into ",
        ...listed,
        ".",
      ];
    });

  /** @param {number} step */
  const at = (step) => {
    const round = Math.min(step, rounds.length - 1);
    const isEnd = step === rounds.length;
    const hue = (/** @type {string} */ state) => `hue${(groupOf[round].get(state) ?? 0) % HUES}`;
    const tinted = (/** @type {string} */ state) => (groupOf[round].has(state) ? `tinted ${hue(state)}` : "unbuilt");
    const line = (/** @type {string} */ state) => {
      const row = rowOf.get(state);
      const number = (/** @type {string} */ of) => `G${(groupOf[round].get(of) ?? 0) + 1}`;
      const moves = symbols.map((_, symbol) => target(state, symbol)).map((to) => make("td", hue(to), number(to)));
      return make(
        "tr",
        hue(state),
        make("td", "", number(state)),
        make("th", "", row ? marked(row, rows) : "∅"),
        ...moves,
      );
    };

    /** @type {Step["told"]} */
    let told = ["Round 0: accepting states are one group, and the others another."];
    if (groupOf[0].has(DEAD) && !rowOf.has(DEAD))
      told.push(" ", code("∅"), " is the dead state, where each missing move leads.");
    if (isEnd) told = ["No group parts any more. Each becomes one state of the minimal DFA, named after its first."];
    else if (step > 0) told = [`Round ${step}:`, ...(splits(step).length ? splits(step) : [" no group parts."])];

    /** @type {Step} */
    const shown = {
      told,
      table: table(
        ["group", "state", ...symbols],
        rounds[round].blocks.map((block) => block.map(line)),
      ),
      before: [tinted],
      after: isEnd ? [tinted] : [() => "unbuilt", () => "unbuilt"],
    };
    return shown;
  };
  return { last: rounds.length, at };
}
