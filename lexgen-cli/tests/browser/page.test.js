// Each job of the playground, done as a user would. Pictures of it go to `SCREENSHOTS`, if that is set.

import assert from "node:assert/strict";
import { join } from "node:path";
import axe from "axe-core";
import { LAPTOP } from "./session.js";
import { SPEC, chance, story } from "./user.js";

story("tokens are coloured as they are typed", async (user) => {
  await user.types("spec", SPEC);
  await user.types("text", "é😀 if");
  assert.deepEqual(await user.readsAll("#text .ink .keyword"), ["if"]);
  await user.does((page) => page.keyboard.type("s 12?"));
  assert.deepEqual(await user.readsAll("#text .ink .token"), ["é😀", "ifs", "12", "?"]);
  assert.deepEqual(await user.readsAll("#tokens .name"), ["Name", "Name", "Number", "error"]);
  assert.equal(await user.reads("#text-status"), "3 tokens, 1 error");
});

story("a diagnostic stands at its place, and leads there", async (user) => {
  await user.types("spec", 'enum Token {\n  /* 😀 */ A = re("é.*?b"),\n}');
  assert.match(await user.reads("#diagnostics"), /error 2:\d+ a lexer has no lazy quantifiers/);
  assert.deepEqual(await user.readsAll("#spec .accents .error"), ["*?"]);
  await user.page.click("#diagnostics button");
  await user.does((page) => page.keyboard.type("*"));
  assert.match(await user.reads("#diagnostics"), /No errors/);
});

story("a token is picked by keyboard, and explained", async (user) => {
  await user.types("spec", SPEC);
  await user.types("text", "if 12e-x");
  await user.tabsTo("#tokens");
  await user.presses("Home");
  assert.match(await user.reads("#reasons"), /Name \(line 4\) matches "if", but comes later/);
  await user.presses("ArrowDown");
  assert.equal(await user.reads("#why-title"), "Why 12 is Number");
  assert.match(await user.reads("#reasons"), /backed up[^]*looked 3 characters past it/);
  assert.deepEqual(await user.readsAll("#text .accents .beyond"), ["e-x"]);
  assert.equal(await user.sees("#rule-picture .state.lit"), "0 1");
  assert.equal(await user.sees("#rule-picture .state.beyond"), "2 3");
  assert.equal(await user.page.locator("#rule-picture .edge.lit").count(), 2);
  assert.match((await user.downloads("why-save")).text, /^<svg[^]*Number/);
});

story("a token is picked by a click, in a long text that wraps", async (user) => {
  await user.types("spec", SPEC.replace("' '", 're(r"\\s")'));
  await user.types("text", `${"abc\té 😀 wrapping ".repeat(9)}\n`.repeat(200) + "\n\tx 777 y");
  await user.presses("Control+Home", "Control+End");
  const token = user.page.locator("#text .ink .token", { hasText: "777" });
  await user.does(() => token.click({ force: true }));
  assert.equal(await user.reads("#why-title"), "Why 777 is Number");
});

story("Rust is not run, and the page says where it would be", async (user) => {
  await user.types("spec", "enum Token {\nA = 'a',\nB = 'b' if self.state.ok,\n}");
  await user.types("text", "abab");
  assert.deepEqual(await user.readsAll("#text .ink .token"), ["a", "b"]);
  assert.match(await user.reads("#text-messages"), /the Rust in line 3/);
});

story("a word is stepped through by keyboard", async (user) => {
  await user.tabsTo("[name=tab]");
  await user.presses("ArrowRight");
  await user.types("source", "  a b eps\n->p {p,q} - -\nq - - r\n*r - r -");
  await user.types("word", "ab");
  assert.equal(await user.reads("#verdict"), "✓ accepted");
  assert.equal(await user.sees("#machine-picture .state.lit"), "r");
  await user.tabsTo("#run-stepper input");
  await user.presses("ArrowLeft");
  assert.equal(await user.sees("#machine-picture .state.lit"), "p q r");
  await user.presses("Home");
  assert.equal(await user.sees("#machine-picture .state.lit"), "p");
  await user.clicks("Next");
  assert.match(await user.reads("#run-step"), /On a it goes from p to \{p, q, r\}/);
  await user.types("word", "ax");
  assert.equal(await user.reads("#verdict"), "✗ rejected");
  assert.match(await user.reads("#run-step"), /x is not in the alphabet/);
});

story("a regex becomes an NFA, a DFA and the minimal DFA, step by step", async (user) => {
  await user.chooses("Automata");
  await user.types("source", "(a+b)*abb");
  assert.deepEqual(await user.readsAll("#dfa-states, #minimal-states"), ["5 states", "4 states"]);

  const built = "#machine-picture .state:not(.unbuilt)";
  await user.chooses("Construct it");
  assert.equal(await user.sees(built), "q2 q3");
  await user.clicks("Next");
  await user.clicks("Next");
  assert.match(await user.reads("#build-step"), /is a choice of a and b.*starts in q1 and accepts in q6/);
  assert.equal(await user.sees("#machine-picture .state.lit"), "q1 q6");

  await user.chooses(/^DFA/);
  assert.equal(await user.sees(built), "A");
  await user.clicks("Next");
  assert.equal(await user.sees(built), "A B");
  assert.match(await user.reads("#build-step"), /From A = .*on a and then on any ε moves the NFA reaches B = .*new/);
  await user.finishes();
  assert.equal(await user.sees(built), "A B C D E");
  assert.equal(await user.page.locator("#machine-picture .unbuilt").count(), 0);

  await user.chooses(/^Minimal/);
  const groups = () => user.page.locator("#work-table tbody").count();
  assert.equal(await groups(), 2);
  assert.match(await user.reads("#build-step"), /On b .* \{A, B, C\} and \{D\}/);
  await user.finishes();
  assert.equal(await groups(), 4);
  assert.equal(await user.sees(built), "A B D E");
});

story("two automata are told apart", async (user) => {
  await user.chooses("Automata");
  await user.types("source", "(0+1)*01");
  await user.types("other", "Σ*01");
  assert.match(await user.reads("#comparison"), /^Equivalent/);
  await user.types("other", "re:[01]+01");
  assert.match(await user.reads("#comparison"), /Only the first accepts 01\./);
  await user.types("source", "Σ*1");
  await user.types("other", "0 1\n->p - q\n*q - q");
  assert.match(await user.reads("#comparison"), /Only the first accepts 01\./);
  await user.clicks("Run it");
  assert.equal(await user.page.inputValue("#word"), "01");
  assert.equal(await user.reads("#verdict"), "✓ accepted");
});

story("a mistake in a table is shown in its line", async (user) => {
  await user.chooses("Automata");
  await user.types("source", "  a\n->p q\n*q r");
  assert.match(await user.reads("#source-messages"), /Line 3: unknown state r/);
  assert.deepEqual(await user.readsAll("#source .accents .error"), ["*q r"]);
});

story("an automaton is exported, and its JFLAP file opened again", async (user) => {
  await user.chooses("Automata");
  await user.types("source", "a*b");
  await user.chooses(/^Minimal/);
  let exported = { name: "", text: "" };
  for (const [format, start] of Object.entries({ svg: /^<svg/, tex: /tikzpicture/, jff: /<structure>/ })) {
    await user.page.selectOption("#format", format);
    exported = await user.downloads("export");
    assert.match(exported.text, start);
  }
  await user.opens("open", exported.name, Buffer.from(`\uFEFF${exported.text}`, "utf16le"));
  assert.match(await user.reads("#source-messages"), /A DFA over \{a, b\}. Its shortest word is b/);
  await user.clicks("Edit it as a table");
  await user.page.locator("#source .ink", { hasNotText: "<structure>" }).waitFor();
  assert.match(await user.page.inputValue("#source textarea"), /^\s+a\s+b\n/);
});

story("each step of Thompson's construction draws a machine for its own part of the regex", async (user) => {
  const pick = chance(5);
  /** @type {(depth: number) => string} */
  const random = (depth) => {
    if (depth === 0) return pick(["a", "b", "a", "b", "ε", "∅"]);
    const [left, right] = [random(depth - 1), random(pick([0, depth - 1]))];
    return pick([`(${left}+${right})`, left + right, `(${left})*`, `(${left})⁺`]);
  };
  const words = [""];
  for (const stem of words) if (stem.length < 4) words.push(`${stem}a`, `${stem}b`);

  await user.chooses("Automata");
  await user.chooses("Construct it");
  for (const regex of ["a*(a+b)", ...Array.from({ length: 8 }, () => random(3))]) {
    await user.types("source", regex);
    const steps = await user.page.$eval("#build-stepper input", (/** @type {HTMLInputElement} */ slider) =>
      Array.from({ length: Number(slider.max) + 1 }, (_, step) => {
        slider.value = String(step);
        slider.dispatchEvent(new Event("input"));
        const all = (/** @type {string} */ selector) =>
          /** @type {SVGElement[]} */ ([...document.querySelectorAll(`#machine-picture ${selector}`)]);
        const tip = all(".start")[0].getBoundingClientRect();
        const distance = (/** @type {Element} */ state) => {
          const { left, top, height } = state.getBoundingClientRect();
          return Math.hypot(left - tip.right, top + height / 2 - tip.top);
        };
        return {
          part: document.querySelector("#build-step code")?.textContent ?? "",
          start: all(".state").sort((a, b) => distance(a) - distance(b))[0].dataset.state,
          end: all(".state:has(.ring)")[0].dataset.state,
          moves: all(".edge:not(.unbuilt)").map(({ dataset, textContent }) => [dataset.from, textContent, dataset.to]),
        };
      }),
    );
    const judge = (/** @type {string} */ math) => {
      const signs = /** @type {Record<string, string>} */ ({ "+": "|", "⁺": "+", ε: "(?:)", "∅": "[]" });
      const pattern = new RegExp(`^(?:${math.replace(/./g, (c) => signs[c] ?? c)})$`);
      return words.filter((word) => pattern.test(word));
    };
    for (const { part, start, end, moves } of steps) {
      /** @type {(live: Set<unknown>, on: string) => unknown[]} */
      const after = (live, on) => moves.filter(([from, label]) => live.has(from) && label === on).map((it) => it[2]);
      /** @type {(live: Set<unknown>) => Set<unknown>} A set's loop also visits what is added meanwhile. */
      const closed = (live) => (live.forEach(() => after(live, "ε").forEach((to) => live.add(to))), live);
      const accepts = (/** @type {string} */ word) =>
        [...word].reduce((live, on) => closed(new Set(after(live, on))), closed(new Set([start]))).has(end);
      assert.deepEqual(words.filter(accepts), judge(part), `${part} in ${regex}`);
    }
    assert.deepEqual(judge(steps[steps.length - 1].part), judge(regex));
  }
});

story("minimization says what it drops, and draws the dead state on request", async (user) => {
  const drawn = () => user.sees("#machine-picture .state");
  await user.chooses("Automata");
  await user.types("source", "a b\n->*p p q\n*q r q\nr r r\nlost p p");
  await user.chooses(/^Minimal/);
  await user.chooses("Construct it");
  assert.match(await user.reads("#build-step"), /^No word leads to lost.*On a the states of G1.*\{p\} and \{q\}/);
  await user.finishes();
  assert.match(await user.reads("#build-step"), /^2 groups each become.*from r: that group is the dead state, which/);
  assert.equal(await drawn(), "p q");
  await user.does((page) => page.check("#dead"));
  assert.match(await user.reads("#build-step"), /that group is the dead state \{\}\./);
  assert.equal(await drawn(), "p q {}");

  await user.types("source", "a b\n->p {p,q} -\n*q - -");
  await user.chooses(/^DFA/);
  await user.finishes();
  assert.deepEqual(await user.readsAll("#work tbody th"), ["→{p}", "*{p,q}", "{}"]);
  assert.equal(await user.page.locator("#machine-picture .unbuilt").count(), 0);
});

story("letters are explained, and going past a construction keeps the stage", async (user) => {
  await user.chooses("Automata");
  await user.tabsTo("[name=activity]");
  await user.presses("ArrowRight");
  assert.match(await user.reads("#build-step"), /given, not constructed/);
  await user.presses("ArrowRight");
  assert.match(await user.reads("#machine-table"), /\{q0,q4\}/);
  assert.equal(await user.page.inputValue("[name=stage]:checked"), "given");
  await user.types("source", "c*(a+b)");
  await user.chooses(/^Minimal/);
  assert.deepEqual(await user.readsAll("#letters tbody tr:nth-child(3) > *"), ["C", "{q8, q9}", "B"]);
});

story("no answer outlasts its question", async (user) => {
  await user.types("spec", "enum Token {");
  await user.types("text", "another text");
  assert.deepEqual(await user.readsAll("#tokens .name, #reasons li, #why-tape b, #text .layer span"), []);
  await user.chooses("Automata");
  await user.types("source", "(a+b");
  await user.types("word", "zzz");
  assert.deepEqual(await user.readsAll("#verdict, #run-step, #comparison, #dfa-states"), ["", "", "", ""]);
  assert.equal(await user.sees("#machine-picture .state"), "");
});

story("a token of many pieces is shown whole, and an error with its message", async (user) => {
  await user.picks("Modes");
  for (const [text, outcome] of [
    ["/* a /* b */ c */", "Remark"],
    ["/* open", "an error"],
  ]) {
    await user.types("text", text);
    for (const key of ["Home", "End"]) {
      await user.presses(key);
      assert.equal(await user.reads("#why-title"), `Why ${text} is ${outcome}`);
      assert.deepEqual(await user.readsAll("#text .accents .picked"), [text]);
    }
  }
  assert.match(await user.reads("#reasons strong"), /unterminated|not closed/i);
  assert.match(await user.reads("#text-messages"), /^error 1:1 .*(unterminated|not closed)/);

  await user.types("spec", 'enum Token { AnUncommonlyLongName(u8) = re("[0-9]+") }');
  await user.types("text", "256");
  assert.match(await user.reads("#text-messages"), /Payloads are not checked here, and that of AnUncommon/);
  assert.ok(await user.page.$eval("#tokens .name", (name) => name.scrollWidth <= name.clientWidth));
});

story("Page Down takes the caret along, and a long line has colours only near the view", async (user) => {
  await user.types("spec", SPEC);
  await user.types("text", `${"ab 1 ".repeat(10_000)}777`);
  assert.ok((await user.page.locator("#text .ink span").count()) < 5000);
  await user.presses("Control+Home", "Control+End");
  await user.page.locator("#text .ink .token", { hasText: "777" }).waitFor();
  await user.presses("Control+Home", "PageDown", "PageDown");
  const [editor, picked] = [
    await user.page.locator("#text").boundingBox(),
    await user.page.locator("#text .picked").boundingBox(),
  ];
  assert.ok(editor && picked && picked.y >= editor.y && picked.y < editor.y + editor.height);
  assert.ok((await user.page.$eval("#text", (it) => it.scrollTop)) > editor.height);
  await user.presses("PageUp", "PageUp");
  assert.match(await user.reads("#why-place"), /bytes 0\.\.2/);
});

story("markup stays text", async (user) => {
  const markup = "<i>x</i>&amp;";
  await user.types("spec", `enum Token { A = "${markup}" }`);
  await user.types("text", markup);
  assert.equal(await user.reads("#why-title"), `Why ${markup} is A`);
  await user.chooses("Automata");
  const transitions = [{ from: markup, on: "<", to: markup }];
  await user.types("source", JSON.stringify({ states: [markup], start: markup, accepting: [], transitions }));
  await user.types("word", "<");
  assert.equal(await user.sees("#machine-picture .state.lit"), markup);
  await user.chooses(/^Minimal/);
  await user.chooses("Construct it");
  assert.equal(await user.page.locator("i").count(), 0);
});

story("a spec that would take minutes is given up, and the page goes on", async (user) => {
  const slow = '#[lexer(max_states = 10000000)] enum Token { A = re("[ab]*a[ab]{40}[ab]{0,400}") }';
  await user.types("spec", slow);
  assert.match(await user.reads("#diagnostics"), /limit of 10 seconds/);
  await user.types("spec", SPEC);
  assert.match(await user.reads("#diagnostics"), /No errors/);
});

story("every example works", async (user) => {
  for (const [tab, done, expected] of /** @type {const} */ ([
    ["Lexers", "#diagnostics, #why-place", /^No errors or warnings,the rule in line/],
    ["Automata", "#verdict, #comparison", /quivalent\..*accepted$/],
  ])) {
    await user.chooses(tab);
    const titles = await user.readsAll("[label=Examples] option");
    assert.ok(titles.length > 3);
    for (const title of titles) {
      await user.picks(title);
      assert.match((await user.readsAll(done)).join(), expected, title);
    }
  }
});

story("in light and dark it fits a laptop, and passes axe's checks", async (user) => {
  await user.page.evaluate(axe.source);
  const check = async (/** @type {string} */ view) => {
    for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
      await user.page.emulateMedia({ colorScheme });
      const folder = process.env.SCREENSHOTS;
      if (folder) await user.page.screenshot({ path: join(folder, `${view}-${colorScheme}.png`) });
      const { violations } = /** @type {axe.AxeResults} */ (await user.page.evaluate("axe.run()"));
      const found = violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
      assert.deepEqual(found, [], `${view}, ${colorScheme}`);
    }
    const size = await user.page.$eval("html", (html) => ({ width: html.scrollWidth, height: html.scrollHeight }));
    assert.deepEqual(size, LAPTOP);
    const isCut = (/** @type {Element} */ it) => it.scrollWidth > it.clientWidth || it.scrollHeight > it.clientHeight;
    for (const part of await user.page.locator(".bar:visible, .told p:visible, #why:visible").all()) {
      assert.equal(await part.evaluate(isCut), false, await part.innerText());
    }
  };
  await check("lexers");
  await user.chooses("Automata");
  await check("word");
  await user.picks("A textbook regex");
  await user.chooses(/^DFA/);
  await user.chooses("Construct it");
  for (let step = 0; step < 5; step++) await user.clicks("Next");
  await check("subsets");
});
