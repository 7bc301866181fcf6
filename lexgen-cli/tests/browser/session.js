// A playground and a browser on it. `LEXGEN` names the command, and `CHROMIUM` the browser.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

export const LAPTOP = { width: 1280, height: 800 };

export const launch = () =>
  chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });

/**
 * @param {string} [file]
 * @param {string} port
 */
export async function serve(file, port = "0") {
  const server = spawn(process.env.LEXGEN ?? "lexgen", ["play", "--port", port, ...(file ? [file] : [])], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exit = once(server, "exit");
  const ended = exit.then(() => Promise.reject(new Error("lexgen play ended")));
  const [url] = await Promise.race([once(createInterface(server.stdout), "line"), ended]);
  return { url: String(url), stop: () => (server.kill(), exit) };
}

/**
 * Waits until every question has its answer, and each answer is shown.
 * @param {Page} page
 */
export async function settled(page) {
  await page.waitForSelector("main:not([hidden]) [aria-busy]", { state: "attached" });
  // A move of the caret is noticed a moment later.
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
}
