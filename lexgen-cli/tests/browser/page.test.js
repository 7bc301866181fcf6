// Each job of the playground, done as a user would. Pictures of it go to `SCREENSHOTS`, if that is set.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import axe from "axe-core";
import { LAPTOP, launch, serve, settled } from "./session.js";

const browser = await launch();
const server = await serve();
const scratch = mkdtempSync(join(tmpdir(), "lexgen-play-"));
after(async () => {
  await browser.close();
  server.stop();
  rmSync(scratch, { recursive: true });
});

/** A page, with the things that a user does there. Each waits for what follows from it. */
class User {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
  }

  /** @param {(page: import("playwright-core").Page) => Promise<unknown>} action */
  async does(action) {
    await action(this.page);
    await settled(this.page);
  }

  /** @type {(id: string, text: string) => Promise<void>} */
  types = (id, text) => this.does((page) => page.fill(`#${id} textarea, input#${id}`, text));
  /** @type {(name: string | RegExp) => Promise<void>} */
  chooses = (name) => this.does((page) => page.getByRole("radio", { name }).check());
  /** @type {(name: string) => Promise<void>} */
  clicks = (name) => this.does((page) => page.getByRole("button", { name }).click());
  /** @type {(selector: string) => Promise<string>} */
  reads = (selector) => this.page.innerText(selector);
  /** @type {(selector: string) => Promise<string[]>} */
  readsAll = (selector) => this.page.locator(selector).allTextContents();
  /** @type {(selector: string) => Promise<string>} The names of states. */
  sees = (selector) =>
    this.page.$$eval(selector, (states) =>
      states
        .map((it) => it.dataset.name)
        .sort()
        .join(" "),
    );

  /** @param {string[]} keys */
  async presses(...keys) {
    for (const key of keys) await this.does((page) => page.keyboard.press(key));
  }

  /** @param {string} selector Must be reached by the Tab key alone. */
  async tabsTo(selector) {
    for (let presses = 0; presses < 60; presses++) {
      await this.page.keyboard.press("Tab");
      if (await this.page.locator(`${selector}:focus`).count()) return;
    }
    assert.fail(`Tab does not reach ${selector}`);
  }

  /** @type {(id: string, name: string, buffer: Buffer) => Promise<void>} */
  async opens(id, name, buffer) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.page.click(`#${id}-open`)]);
    const before = await this.page.inputValue(`#${id} textarea`);
    await chooser.setFiles({ name, mimeType: "text/plain", buffer });
    const area = await this.page.$(`#${id} textarea`);
    const isOpen = (/** @type {{area: any, before: string}} */ it) => it.area.value !== it.before;
    await this.does((page) => page.waitForFunction(isOpen, { area, before }));
  }

  /** @param {string} id Of a button. */
  async downloads(id) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click(`#${id}`)]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }
}

/**
 * A test in a browser with nothing stored. The page may raise no error, and ask no other server.
 * @param {string} name
 * @param {(user: User) => Promise<void>} story
 * @param {string} [file] For a server of its own.
 */
function story(name, story, file) {
  test(name, async (context) => {
    const own = file ? await serve(file) : undefined;
    const { url } = own ?? server;
    const page = await browser.newPage({ viewport: LAPTOP });
    context.after(() => page.close().finally(own?.stop));
    /** @type {string[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
    page.on("console", (said) => /Content Security/.test(said.text()) && faults.push(said.text()));
    page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    const user = new User(page);
    await user.does(() => page.goto(url));
    await story(user).finally(() => assert.deepEqual(faults, []));
  });
}

const SPEC = `enum Token {
    _ = ' ',
    If = "if",
    Name = re("[a-zé😀]+"),
    Number = re(r"[0-9]+(e-[0-9]+)?"),
    Minus = '-',
}`;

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
  assert.match(await user.reads("#build-step"), /is made of a, b and.*entered at q1 and left at q6/);
  assert.equal(await user.sees("#machine-picture .state.lit"), "q1 q6");

  await user.chooses(/^DFA/);
  assert.equal(await user.sees(built), "A");
  await user.clicks("Next");
  assert.equal(await user.sees(built), "A B");
  assert.match(await user.reads("#build-step"), /From A = .*on a, the NFA reaches B = .*new/);
  await user.tabsTo("#build-stepper input");
  await user.presses("End");
  assert.equal(await user.sees(built), "A B C D E");
  assert.equal(await user.page.locator("#machine-picture .unbuilt").count(), 0);

  await user.chooses(/^Minimal/);
  const groups = () => user.page.locator("#work tbody").count();
  assert.equal(await groups(), 2);
  await user.clicks("Next");
  assert.match(await user.reads("#build-step"), /On b .* \{A, B, C\} and \{D\}/);
  await user.tabsTo("#build-stepper input");
  await user.presses("End");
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
  await user.opens("source", exported.name, Buffer.from(`\uFEFF${exported.text}`, "utf16le"));
  assert.match(await user.reads("#source-messages"), /A DFA over \{a, b\}. Its shortest word is b/);
  await user.clicks("Edit it as a table");
  await user.page.locator("#source .ink", { hasNotText: "<structure>" }).waitFor();
  assert.match(await user.page.inputValue("#source textarea"), /^\s+a\s+b\n/);
});

story("what was typed outlasts a reload, and an example can be undone", async (user) => {
  await user.types("spec", SPEC);
  await user.types("text", "if x");
  await user.chooses("Automata");
  await user.types("source", "ab*");
  await user.types("word", "abb");
  await user.does((page) => page.reload());
  assert.equal(await user.page.inputValue("#source textarea"), "ab*");
  assert.equal(await user.reads("#verdict"), "✓ accepted");
  await user.chooses("Lexers");
  await user.does((page) => page.selectOption("#spec-examples", "JSON"));
  await user.does((page) => page.selectOption("#spec-examples", "Modes"));
  await user.clicks("Undo");
  assert.deepEqual(await user.readsAll("#tokens .name"), ["If", "Name"]);
  assert.equal((await user.downloads("spec-save")).text, SPEC);
  assert.match((await user.downloads("spec-generate")).text, /struct TokenLexer/);
});

const named = join(scratch, "named.lex");
const asWindowsSaves = (/** @type {string} */ text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
writeFileSync(named, asWindowsSaves(SPEC));
story(
  "the named file is saved in the form that it had, and not over another's change",
  async (user) => {
    assert.equal(await user.page.inputValue("#spec textarea"), SPEC);
    await user.types("spec", `${SPEC}\n// more`);
    await user.does((page) => page.reload());
    await user.presses("Control+s");
    await user.page.getByText("Saved named.lex").waitFor();
    assert.equal(readFileSync(named, "utf8"), asWindowsSaves(`${SPEC}\n// more`));

    writeFileSync(named, "enum Theirs {}");
    await user.presses("Control+s");
    await user.page.getByText("changed by another program").waitFor();
    await user.does((page) => page.reload());
    assert.equal(await user.page.inputValue("#spec textarea"), "enum Theirs {}");
  },
  named,
);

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
  for (const [tab, id, done, expected] of /** @type {const} */ ([
    ["Lexers", "spec", "#diagnostics, #why-place", /^No errors or warnings,the rule in line/],
    ["Automata", "source", "#verdict, #comparison", /quivalent\..*accepted$/],
  ])) {
    await user.chooses(tab);
    for (const title of (await user.readsAll(`#${id}-examples option`)).slice(1)) {
      await user.does((page) => page.selectOption(`#${id}-examples`, title));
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
  };
  await check("lexers");
  await user.chooses("Automata");
  await check("word");
  await user.does((page) => page.selectOption("#source-examples", "A textbook regex"));
  await user.chooses(/^DFA/);
  await user.chooses("Construct it");
  for (let step = 0; step < 5; step++) await user.clicks("Next");
  await check("subsets");
});
