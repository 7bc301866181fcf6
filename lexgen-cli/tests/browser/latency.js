// For the benchmark: `node latency.js SPEC TEXT KEYSTROKES` types into the middle of the text.
//
// For each keystroke it prints the milliseconds from the key's event to the end of the first frame
// that has the new tokens, and how many tokens the page then counts. Each adds one token.

import { readFileSync } from "node:fs";
import { LAPTOP, launch, serve, settled } from "./session.js";

const [spec, textFile, keystrokes] = process.argv.slice(2);
const text = readFileSync(textFile, "utf8");
const server = await serve(spec);
const browser = await launch();
try {
  const page = await browser.newPage({ viewport: LAPTOP });
  await page.goto(server.url);
  const area = page.locator("#text textarea");
  await area.fill(text);
  await area.evaluate((/** @type {HTMLTextAreaElement} */ area) => {
    const middle = area.value.indexOf(";\n", area.value.length / 2) + 1;
    area.setSelectionRange(middle, middle);
  });
  await settled(page);

  for (let typed = 0; typed < Number(keystrokes); typed++) {
    const watch = await page.evaluateHandle(() => {
      const status = /** @type {HTMLElement} */ (document.getElementById("text-status"));
      let pressed = 0;
      addEventListener("keydown", (event) => (pressed = event.timeStamp), { once: true });
      const line = new Promise((resolve) => {
        // The count changes in the same task as the colours. A task that a frame queues runs after it.
        const observer = new MutationObserver(() => {
          observer.disconnect();
          const count = status.textContent.split(" ")[0].replaceAll(",", "");
          requestAnimationFrame(() => setTimeout(() => resolve(`${performance.now() - pressed} ${count}`)));
        });
        observer.observe(status, { childList: true });
      });
      return { line };
    });
    await page.keyboard.press(";");
    console.log(await watch.evaluate(({ line }) => line));
  }
} finally {
  await browser.close();
  server.stop();
}
