// What the tests share: a user at the page, and the frame of a test.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { LAPTOP, launch, serve, settled } from "./session.js";

const browser = await launch();
after(() => browser.close());

export const SPEC = `enum Token {
    _ = ' ',
    If = "if",
    Name = re("[a-zé😀]+"),
    Number = re(r"[0-9]+(e-[0-9]+)?"),
    Minus = '-',
}`;

/** A page, with the things that a user does there. Each waits for what follows from it. */
export class User {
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
  /** @type {(label: string) => Promise<void>} An entry in the menu of documents. */
  picks = (label) => this.does((page) => page.selectOption("#documents", { label }));
  reloads = () => this.does((page) => page.reload());
  /** @type {(id: string) => Promise<string>} What a field holds. */
  has = (id) => this.page.inputValue(`#${id} textarea, input#${id}, select#${id}`);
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

  /** @type {(button: string, name: string, content: string | Buffer) => Promise<void>} */
  async opens(button, name, content) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.page.click(`#${button}`)]);
    const decoded = this.page.waitForResponse((it) => it.request().postData()?.includes('"job":"decode"') ?? false);
    await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
    const { text } = await (await decoded).json();
    const isShown = (/** @type {string} */ text) =>
      [...document.querySelectorAll("textarea")].some((it) => it.value === text);
    await this.does((page) => page.waitForFunction(isShown, text));
  }

  /** Presses Save, and gives what the page then says. */
  async saves() {
    await this.page.$eval("#notice", (notice) => notice.replaceChildren());
    await this.page.keyboard.press("Control+s");
    return this.page.locator("#notice span", { hasText: /saved/i }).innerText();
  }

  /** Goes to the last step of a construction. */
  finishes = () => this.does((page) => page.press("#build-stepper input", "End"));

  /** @param {string} id Of a button. */
  async downloads(id) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click(`#${id}`)]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }
}

/**
 * @typedef {object} Setting
 * @property {string} path Of the named file.
 * @property {() => Promise<User>} newTab Opens the address that the server printed last.
 * @property {() => Promise<unknown>} stop
 * @property {(path: string) => Promise<void>} restart On the same port.
 */

/**
 * A test with its own server, in a browser with nothing stored. The page may raise no error, and ask
 * no other server.
 * @param {string} name
 * @param {(user: User, setting: Setting) => Promise<void>} story
 * @param {string} [content] Of `named.lex`, for the server to start on.
 */
export function story(name, story, content) {
  test(name, async (context) => {
    const scratch = mkdtempSync(join(tmpdir(), "lexgen-play-"));
    const path = join(scratch, "named.lex");
    if (content) writeFileSync(path, content);
    let server = await serve(content && path);
    const { origin, port } = new URL(server.url);
    const profile = await browser.newContext({ viewport: LAPTOP });
    context.after(async () => {
      await Promise.all([profile.close(), server.stop()]);
      rmSync(scratch, { recursive: true });
    });
    /** @type {string[]} */
    const faults = [];
    profile.on("weberror", (it) => faults.push(it.error().stack ?? it.error().message));
    profile.on("console", (said) => /Content Security/.test(said.text()) && faults.push(said.text()));
    profile.on("request", (request) => request.url().startsWith(origin) || faults.push(request.url()));
    const newTab = async () => {
      const user = new User(await profile.newPage());
      user.page.on("dialog", (dialog) => dialog.accept("Week 3"));
      await user.does((page) => page.goto(server.url));
      return user;
    };
    const restart = async (/** @type {string} */ path) => {
      await server.stop();
      server = await serve(path, port);
    };
    const setting = { path, newTab, stop: () => server.stop(), restart };
    await story(await newTab(), setting).finally(() => assert.deepEqual(faults, []));
  });
}

/** @param {number} seed Gives a function that picks from a list, the same way for the same seed. */
export function chance(seed) {
  return /** @type {<T>(items: readonly T[]) => T} */ (items) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((seed / 2 ** 32) * items.length)];
  };
}
