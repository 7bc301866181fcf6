// Nobody's work is lost: documents, their histories, the named file and the drafts of 0.1.0.

import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { SPEC, chance, story } from "./user.js";

/** @typedef {import("./user.js").User} User */

const OWN = '[label="Your documents"] option';
const onDisk = (/** @type {string} */ path) => readFileSync(path, "utf8");
const asWindowsSaves = (/** @type {string} */ text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;

story("each editor of each document has its own undo and redo, which outlast a reload", async (user) => {
  await user.clicks("New");
  await user.types("spec", SPEC);
  await user.types("text", "if x");
  await user.picks("JSON");
  const json = await user.has("spec");
  await user.types("spec", "typed over");
  await user.reloads();
  await user.clicks("Undo in Spec");
  assert.equal(await user.has("spec"), json);
  await user.page.focus("#spec textarea");
  await user.presses("Control+Shift+z");
  assert.equal(await user.has("spec"), "typed over");

  await user.picks("untitled.lex");
  assert.deepEqual(await user.readsAll("#tokens .name"), ["If", "Name"]);
  await user.page.focus("#text textarea");
  await user.presses("Control+z");
  assert.deepEqual([await user.has("spec"), await user.has("text")], [SPEC, ""]);
  await user.clicks("Rename");
  assert.deepEqual(await user.downloads("save"), { name: "Week 3.lex", text: SPEC });
  assert.match((await user.downloads("spec-generate")).text, /struct TokenLexer/);
  await user.clicks("Delete");
  assert.deepEqual(await user.readsAll(OWN), ["json.lex"]);
});

story(
  "the named file is saved in the form that it had, and not over another's change",
  async (user, { path }) => {
    assert.equal(await user.has("spec"), SPEC);
    await user.types("spec", `${SPEC}\n// more`);
    await user.reloads();
    assert.equal(await user.saves(), "Saved named.lex.");
    assert.equal(onDisk(path), asWindowsSaves(`${SPEC}\n// more`));

    // A key that is held down, and keys between saves that are still on their way.
    await user.page.focus("#spec textarea");
    await user.page.$eval("#spec textarea", (/** @type {HTMLTextAreaElement} */ area) => {
      for (let count = 0; count < 5; count++) {
        area.value += "!";
        area.dispatchEvent(new Event("input"));
        for (const repeat of [false, true])
          document.dispatchEvent(new KeyboardEvent("keydown", { key: "s", ctrlKey: true, repeat }));
      }
    });
    await user.page.getByRole("button", { name: "Save", exact: true }).waitFor();
    assert.equal(onDisk(path), asWindowsSaves(`${SPEC}\n// more!!!!!`));

    writeFileSync(path, "enum Theirs {}");
    assert.match(await user.saves(), /Not saved: .*has changed/);
    await user.reloads();
    assert.equal(await user.has("spec"), "enum Theirs {}");
    await user.picks("named.lex");
    assert.match(await user.has("spec"), /more!!!!!/);
  },
  asWindowsSaves(SPEC),
);

story(
  "a file that is edited in another program is followed, and its sample stays",
  async (user, { path }) => {
    await user.types("text", "if x");
    writeFileSync(path, `${SPEC}\n// theirs`);
    await user.reloads();
    assert.deepEqual([await user.has("spec"), await user.has("text")], [`${SPEC}\n// theirs`, "if x"]);
    assert.deepEqual(await user.readsAll(OWN), ["named.lex"]);
  },
  SPEC,
);

story(
  "after a restart the old tab writes no file and says what to do, and the new one has the documents",
  async (user, { path, newTab, stop, restart }) => {
    const copy = path.replace("named", "copy");
    copyFileSync(path, copy);
    await stop();
    await user.types("spec", "// mine");
    assert.match(await user.reads("#no-server:visible"), /Start lexgen play again/);
    await restart(copy);
    assert.match(await user.saves(), /Not saved/);
    await user.reloads();
    assert.equal(await user.has("spec"), "// mine");

    const onCopy = await newTab();
    assert.equal(await onCopy.has("spec"), SPEC);
    await onCopy.picks("named.lex");
    assert.deepEqual(await onCopy.downloads("save"), { name: "named.lex", text: "// mine" });
    assert.deepEqual([onDisk(path), onDisk(copy)], [SPEC, SPEC]);

    await restart(path);
    assert.equal(await (await newTab()).saves(), "Saved named.lex.");
    assert.deepEqual([onDisk(path), onDisk(copy)], ["// mine", SPEC]);
  },
  SPEC,
);

story(
  "two tabs on one file each keep their own text, and Save writes only the file's",
  async (first, { path, newTab }) => {
    await first.types("spec", "// first");
    const second = await newTab();
    await second.types("spec", "// second");
    await first.page.getByText("This one is now named.lex (2)").waitFor();
    await second.picks("JSON");
    await second.types("spec", "// over an example");
    await first.reloads();
    assert.equal(await first.saves(), "Saved named.lex.");
    await second.picks("named.lex");
    assert.equal(await second.has("spec"), "// second");
    assert.match(await second.saves(), /Not saved/);
    assert.equal(onDisk(path), "// first");
  },
  SPEC,
);

story("undo takes back a run of keys, and never skips a text that was typed over", async (user) => {
  await user.clicks("New");
  await user.page.focus("#spec textarea");
  // A pause would end the run.
  await user.page.clock.setFixedTime(0);
  await user.page.keyboard.type("  ab\ncd");
  await user.presses("Control+a", "x", "y");
  for (const text of ["  ab\n  cd", "  ab", ""]) {
    await user.presses("Control+z");
    assert.equal(await user.has("spec"), text);
  }
});

story("when the storage is full, the page says so and holds on to the text", async (user, { newTab }) => {
  await user.types("text", "old ".repeat(2000));
  await user.page.evaluate(() => {
    for (let size = 1 << 22; size > 0; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        // A smaller one may still fit.
      }
    }
  });
  await user.clicks("New");
  await user.types("spec", SPEC);
  assert.match(await user.reads("#no-room:visible"), /storage is full.*untitled\.lex/);
  await user.reloads();
  assert.equal(await user.has("spec"), SPEC);
  await user.picks("small.lex");
  assert.ok(await user.page.isVisible("#no-room"));
  await user.clicks("Delete");
  assert.ok(await user.page.isHidden("#no-room"));
  assert.equal(await (await newTab()).has("spec"), SPEC);
});

// The fixture is all that the page of 0.1.0 stored while the texts below were typed into it: with no
// file, on `named.lex`, and on another file over an example.
story(
  "the drafts of 0.1.0 open whole",
  async (user, { path, newTab }) => {
    const { namedId, storage } = JSON.parse(readFileSync(new URL("drafts-0.1.0.json", import.meta.url), "utf8"));
    // A file's id comes from its path, which is another here.
    const { file } = await user.page.evaluate(async () => (await fetch("file")).json());
    const moved = JSON.parse(JSON.stringify(storage).replaceAll(namedId, file.id));
    await user.page.evaluate((all) => void Object.assign(localStorage, all), moved);

    const tab = await newTab();
    const texts = (/** @type {string[]} */ ...ids) => Promise.all(ids.map(tab.has));
    assert.deepEqual(await texts("spec", "text", "theme"), ["enum Token { B = 'b' }\n// unsaved", "bb", "dark"]);
    assert.equal(await tab.saves(), "Saved named.lex.");
    assert.equal(onDisk(path), asWindowsSaves("enum Token { B = 'b' }\n// unsaved"));
    await tab.picks("small.lex");
    assert.deepEqual(await texts("spec", "text"), ["enum Token { É = 'é' }", "é😀\n"]);
    await tab.picks("json.lex");
    assert.equal(await tab.has("spec"), "// over an example");
    assert.match(await tab.has("text"), /"prices"/);
    await tab.chooses("Automata");
    await tab.picks("nfa.txt");
    assert.deepEqual(await texts("source", "other", "word", "notation", "alphabet"), ["a+b?", "a*", "aab", "re", "c"]);

    await tab.types("word", "ab");
    await tab.reloads();
    assert.deepEqual(await tab.readsAll(OWN), ["nfa.txt"]);
    assert.deepEqual(await texts("source", "word"), ["a+b?", "ab"]);
  },
  asWindowsSaves("enum Token { A = 'a' }\n"),
);

const EDITORS = { Lexers: ["spec", "text"], Automata: ["source", "other"] };

/** @type {(user: User) => Promise<string[]>} The texts in view. */
const inView = (user) =>
  user.page.$$eval("main:not([hidden]) textarea", (/** @type {HTMLTextAreaElement[]} */ all) =>
    all.map((it) => it.value),
  );

/**
 * Every text that the menu leads to, and every one that Undo leads to from there.
 * @param {User} user
 */
async function reachable(user) {
  /** @type {{shown: string[], undone: string[]}} */
  const found = { shown: [], undone: [] };
  for (const [tab, ids] of Object.entries(EDITORS)) {
    await user.chooses(tab);
    for (const title of await user.readsAll(OWN)) {
      await user.picks(title);
      found.shown.push(...(await inView(user)));
      for (const id of ids) {
        const earlier = await user.page.$eval(
          `#${id}-undo`,
          (/** @type {HTMLElement} */ undo, id) => {
            const texts = [];
            while (undo.ariaDisabled !== "true") {
              undo.click();
              texts.push(document.querySelector(`#${id}`)?.querySelector("textarea")?.value ?? "");
            }
            return texts;
          },
          id,
        );
        found.undone.push(...earlier);
      }
    }
  }
  return found;
}

const ACTIONS = /** @type {const} */ ([
  ...["type", "type", "type", "type over", "open", "open beside"],
  ...["pick", "pick", "pick own", "pick own", "switch", "reload", "reload", "save", "save"],
]);
/** `SEEDS="7 8 9"` tries other sequences. */
const SEEDS = (process.env.SEEDS ?? "1 2").split(" ").map(Number);

for (const [seed, tabs] of SEEDS.flatMap((seed) => [1, 2].map((tabs) => [seed * 2 + tabs, tabs]))) {
  story(
    `a random sequence in ${tabs === 1 ? "one tab" : "two tabs"} loses nothing (${seed})`,
    async (first, { path, newTab }) => {
      const pick = chance(Math.imul(seed, 0x9e3779b1));
      const users = tabs === 1 ? [first] : [first, await newTab()];
      /** @type {Map<string, string>} For each mark that was typed, the whole text that it made. */
      const typed = new Map();
      /** @type {string[]} The texts that were typed over, which only Undo need bring back. */
      const buried = [];
      let saved = SPEC;
      /** @type {string[]} */
      const log = [];

      for (let step = 0; step < 40; step++) {
        const user = users[step] ?? pick(users);
        // Each tab begins by typing into the named file, so that two are at odds from the start.
        const action = step < tabs ? "type" : pick(ACTIONS);
        const tab = (await user.page.isVisible("#lexers")) ? "Lexers" : "Automata";
        const before = await Promise.all(users.map(inView));
        const own = before[users.indexOf(user)];
        const mark = `m${step};`;
        log.push(`${users.indexOf(user)}: ${action} in ${tab}`);

        if (action === "type" || action === "type over") {
          const editor = pick([0, 0, 1]);
          await user.page.press(`#${EDITORS[tab][editor]} textarea`, action === "type" ? "Control+End" : "Control+a");
          await user.does((page) => page.keyboard.insertText(mark));
          typed.set(mark, (action === "type" ? own[editor] : "") + mark);
          if (action === "type over") buried.push(own[editor]);
        } else if (action === "open") {
          await user.opens("open", pick(["named.lex", "other.txt"]), `o${step}`);
        } else if (action === "open beside") {
          await user.opens(`${EDITORS[tab][1]}-open`, "beside.txt", `o${step}`);
        } else if (action === "pick" || action === "pick own") {
          const labels = await user.readsAll(action === "pick" ? "#documents option" : `${OWN}, [label^=The] option`);
          const label = pick(labels);
          const isRead =
            label.endsWith("from disk") &&
            user.page.waitForResponse((it) => /"job":"decode"/.test(it.request().postData() ?? ""));
          await user.picks(label);
          if (await isRead)
            await user.does((page) =>
              page.waitForFunction(
                (text) => document.querySelector("main:not([hidden])")?.querySelector("textarea")?.value === text,
                saved,
              ),
            );
        } else if (action === "switch") {
          await user.chooses(tab === "Lexers" ? "Automata" : "Lexers");
        } else if (action === "reload") {
          const mayFollowTheFile = (await user.reads("#save")) === "Save";
          await user.reloads();
          const now = await inView(user);
          if (!(mayFollowTheFile && now[0] === saved)) assert.deepEqual(now, own, log.join("\n"));
        } else if ((await user.reads("#save")) === "Download") {
          assert.equal((await user.downloads("save")).text, own[0]);
        } else if ((await user.saves()) === "Saved named.lex.") {
          saved = own[0];
        }

        assert.equal(onDisk(path), saved, log.join("\n"));
        for (const [index, other] of users.entries()) {
          if (other !== user) assert.deepEqual(await inView(other), before[index], log.join("\n"));
        }
      }

      for (const user of users) await user.page.close();
      const { shown, undone } = await reachable(await newTab());
      assert.ok(typed.size > 3);
      for (const [mark, text] of typed) {
        assert.ok([...shown, ...undone].includes(text), `${text} is lost after\n${log.join("\n")}`);
        const isHeld = [...shown, ...buried].some((it) => it.includes(mark));
        assert.ok(isHeld, `only Undo leads to ${mark} after\n${log.join("\n")}`);
      }
    },
    SPEC,
  );
}
