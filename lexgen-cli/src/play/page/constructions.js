// The steps that the constructions recorded, each as a sentence, a table, and lights for the pictures.

import { HUES, capital, code, counted, listed, make, prose, say, set, table, visible } from "./dom.js";

/**
 * @typedef {import("./dom.js").Child} Child
 * @typedef {import("./server.js").Arrow} Arrow
 * @typedef {import("./server.js").Row} Row
 * @typedef {import("./picture.js").Lights} Lights
 * @typedef {{told: Child[], table?: HTMLElement, before?: Lights, after?: Lights}} Step
 * @typedef {(() => Step)[]} Steps Each is made when it is shown.
 */

/** A class of characters as it heads a column. `\w` has thousands. */
const heading = (/** @type {string} */ on) => visible(on, 14);
/** @type {(row: Row, rows: Row[]) => string} A row's name with the marks of a transition table. */
const marked = (row, rows) => `${row === rows[0] ? "→" : ""}${row.accepts ? "*" : ""}${row.name}`;
/** @type {(arrows: Arrow[], from: string, to: string) => boolean} */
const has = (arrows, from, to) => arrows.some((it) => it.from === from && it.to === to);

/** @type {(construction: import("./server.js").Construction) => Steps} */
export function stepsOf(construction) {
  if (construction.kind === "thompson") return thompson(construction.fragments);
  if (construction.kind === "subsets") return subsets(construction);
  if (construction.kind === "minimization") return minimization(construction);
  return [() => ({ told: prose(`${capital(construction.why)}.`) })];
}

/**
 * One step for each part of the regex, from the inside out.
 * @type {(fragments: import("./server.js").Fragment[]) => Steps}
 */
const thompson = (fragments) =>
  fragments.map(({ text, operator, parts: places, start, end, states, added }, step) => () => {
    const parts = places.map((place) => fragments[place]);
    const names = () => listed(parts.map((part) => code(visible(part.text))));
    const round = (/** @type {string} */ moves) => say`puts two new states round ${names()}. ε moves lead ${moves}`;
    const how = {
      symbol: () => "is two states and one arrow that reads a symbol",
      empty_word: () => "is two states and an ε move",
      empty_language: () => "is two states with no move between them",
      union: () => say`is a choice of ${names()}. ε moves lead from a new start into each, and out to a new end`,
      concatenation: () => say`joins ${names()}, with an ε move from the end of one to the start of the next`,
      star: () => round("in, out, back to repeat it, and past it to skip it"),
      plus: () => round("in, out, and back to repeat it"),
      optional: () => round("in, out, and past it to skip it"),
      count: () => `takes its operand ${counted(parts.length, "time")}, and adds ${counted(added.length, "ε move")}`,
    }[operator]();
    const ends = step === fragments.length - 1 ? "That is the whole NFA. It" : "This part";
    const built = fragments.slice(0, step);
    /** @type {(isOwn: boolean, isInside: boolean, isBuilt: boolean) => string} */
    const classes = (isOwn, isInside, isBuilt) =>
      isOwn ? "lit" : isInside ? "tinted warning" : isBuilt ? "aside" : "unbuilt";
    return {
      told: say`${code(visible(text))} ${how}. ${ends} starts in ${code(start)} and accepts in ${code(end)}.`,
      after: {
        start,
        end,
        state: (name) => {
          const isBuilt = built.some((it) => it.states.includes(name));
          return classes(states.includes(name) && !isBuilt, states.includes(name), isBuilt);
        },
        arrow: (from, to) => {
          const isBuilt = built.some((it) => has(it.added, from, to));
          return classes(has(added, from, to), isBuilt && states.includes(from), isBuilt);
        },
      },
    };
  });

/**
 * One step for the start, one for each cell of the DFA's table, and one to end.
 * @type {(construction: import("./server.js").Subsets) => Steps}
 */
function subsets({ start, startArrows, hasLetters, hasEpsilon, rows }) {
  const cells = rows.flatMap((row) => row.moves.map((move) => ({ row, move })));
  /** @type {(row: Row) => Child[]} */
  const named = ({ name, members }) =>
    hasLetters && members.length ? [code(name), " = ", set(members)] : [code(name)];
  const columns = ["state", ...(hasLetters ? ["set"] : []), ...rows[0].moves.map((move) => heading(move.on))];

  /** @type {(cell: (typeof cells)[0], target?: Row) => Child[]} */
  const tell = ({ row, move }, target) => {
    const on = code(heading(move.on));
    if (!row.members.length) return say`Nothing leads out of the dead state ${named(row)}, so on ${on} it stays.`;
    const from = say`From ${named(row)}, on ${on}`;
    if (!target) return say`${from} the NFA reaches no state. That is the dead state, which is not drawn.`;
    const known = move.new ? "That set is new, and gets a row." : "That set has a row already.";
    if (!target.members.length) return say`${from} the NFA reaches no state: the dead state ${named(target)}. ${known}`;
    return say`${from}${hasEpsilon ? " and then on any ε moves" : ""} the NFA reaches ${named(target)}. ${known}`;
  };
  const closure = hasEpsilon ? " and all that ε moves reach from it" : "";

  return Array.from({ length: cells.length + 2 }, (_, step) => () => {
    const done = cells.slice(0, step);
    const current = cells[step - 1];
    const target = step === 0 ? rows[0] : rows.find((row) => row.name === current?.move.to);
    const found = new Set([rows[0].name, ...done.map((cell) => cell.move.to)]);
    const filled = new Set(done.map((cell) => cell.move));
    const line = (/** @type {Row} */ row) => {
      const moves = row.moves.map((move) =>
        make("td", move === current?.move ? "current" : "", filled.has(move) ? (move.to ?? "–") : ""),
      );
      const members = hasLetters ? [make("td", "members", `{${row.members.join(", ")}}`)] : [];
      return make("tr", row === current?.row ? "current" : "", make("th", "", marked(row, rows)), ...members, ...moves);
    };
    /** @type {(isSource: boolean | undefined, isTarget: boolean | undefined) => string} */
    const classes = (isSource, isTarget) => (isTarget ? (isSource ? "lit both" : "lit") : isSource ? "beyond" : "");

    let told = say`No set is left to take. A set accepts if one of its states does.`;
    if (step === 0) told = say`The DFA starts in the set of ${code(start)}${closure}: ${named(rows[0])}.`;
    else if (current) told = tell(current, target);
    return {
      told,
      table: table(columns, [rows.filter((row) => found.has(row.name)).map(line)]),
      before: {
        state: (name) => classes(current?.row.members.includes(name), target?.members.includes(name)),
        arrow: (from, to) => (has(step === 0 ? startArrows : (current?.move.arrows ?? []), from, to) ? "lit" : ""),
      },
      after: {
        state: (name) => (found.has(name) ? classes(name === current?.row.name, name === target?.name) : "unbuilt"),
        arrow: (from, to) => {
          if (from === current?.row.name && to === current.move.to) return "lit";
          return done.some(({ row, move }) => row.name === from && move.to === to) ? "" : "unbuilt";
        },
      },
    };
  });
}

/**
 * One step for each round of refinement, and one that makes states of the groups.
 * @type {(construction: import("./server.js").Minimization) => Steps}
 */
function minimization({ rows, rounds, unreachable, undrawn, survivors, dead }) {
  const rowOf = new Map(rows.map((row) => [row.name, row]));
  const group = (/** @type {number} */ block) => `G${block + 1}`;
  const { blocks: last } = rounds[rounds.length - 1];
  const deadBlock = last.find((_, block) => survivors[block] === null);

  const dropped = unreachable.length
    ? say`No word leads to ${listed(unreachable.map(code))}, so that is dropped. `
    : [];
  const implied = undrawn ? say` Each missing move leads to the dead state ${code(undrawn)}, which is not drawn.` : [];
  const groups =
    rounds[0].blocks.length > 1
      ? "the accepting states are one group, and the others another"
      : `${rows[0].accepts ? "every" : "no"} state accepts, so there is one group`;
  const merges = last.flatMap((block, index) => {
    const name = survivors[index];
    return name !== null && block.length > 1 ? say` ${listed(block.map(code))} merge into ${code(name)}.` : [];
  });
  const living = survivors.filter((name) => name !== null).length;
  const fate = dead ? say` ${code(dead)}` : ", which is left out unless “Dead state” is ticked";
  const burial = deadBlock
    ? say` No word is accepted from ${listed(deadBlock.map(code))}: that group is the dead state${fate}.`
    : [];
  const ending = say`${living === 1 ? "1 group becomes" : `${living} groups each become`} a state.${merges}${burial}`;

  return Array.from({ length: rounds.length + 1 }, (_, step) => () => {
    const { blocks } = rounds[step] ?? rounds[step - 1];
    const next = rounds[step + 1];
    const blockOf = new Map(blocks.flatMap((block, index) => block.map((state) => [state, index])));
    const hue = (/** @type {number} */ block) => `hue${block % HUES}`;
    const tinted = (/** @type {string} */ name) => {
      const block = blockOf.get(name);
      return block === undefined ? "dropped" : `tinted ${hue(block)}`;
    };
    /** @type {(name: string, block: number) => HTMLElement} */
    const line = (name, block) => {
      const row = /** @type {Row} */ (rowOf.get(name));
      const telling = next?.splits.find((split) => split.block === block)?.on ?? [];
      const moves = row.moves.map(({ on, to }) => {
        const target = blockOf.get(to ?? "") ?? 0;
        return make("td", `${hue(target)} ${telling.includes(on) ? "telling" : ""}`, group(target));
      });
      return make("tr", hue(block), make("td", "", group(block)), make("th", "", marked(row, rows)), ...moves);
    };
    const splits = next?.splits.flatMap(({ block, parts, on }) => {
      const [symbols, into] = [on.map((it) => code(heading(it))), parts.map((part) => set(next.blocks[part]))];
      return say` On ${listed(symbols)} the states of ${group(block)} go to different groups, so it parts into ${listed(into)}.`;
    });
    const outlook = splits ?? " Within each group, all states go to the same groups, so none parts.";
    const sofar =
      step === 0 ? say`${dropped}Round 0: ${groups}.${implied}` : `Round ${step} has ${blocks.length} groups.`;
    const isEnd = step === rounds.length;
    return {
      told: isEnd ? ending : say`${sofar}${outlook}`,
      table: table(
        ["group", "state", ...rows[0].moves.map((move) => heading(move.on))],
        blocks.map((names, block) => names.map((name) => line(name, block))),
      ),
      before: { state: tinted, arrow: (from) => (blockOf.has(from) ? "" : "dropped") },
      after: isEnd
        ? { state: (name) => tinted(name === dead && deadBlock ? deadBlock[0] : name) }
        : { state: () => "unbuilt", arrow: () => "unbuilt" },
    };
  });
}
