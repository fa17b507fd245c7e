// Makes a call from the docs page in Chromium, then tries the same from a page on another origin.
import { execSync } from "node:child_process";
import { createServer } from "node:http";
import { chromium } from "playwright-core";

const base = process.argv[2];
const browser = await chromium.launch({
  executablePath: execSync("command -v chromium").toString().trim(),
  args: [
    "--no-sandbox",
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ],
});
const page = await browser.newPage();
const outside = [];
page.on(
  "request",
  (request) =>
    request.url().startsWith(base) ||
    request.url().startsWith("data:") ||
    outside.push(request.url()),
);

await page.goto(`${base}/docs`);
await page.click("#operations-default-todo-add .opblock-summary-control");
await page.click(".try-out__btn");
await page.fill("textarea.body-param__text", '{"text": "from the docs"}');
await page.click("button.execute");
console.log(
  JSON.parse(await page.innerText(".live-responses-table .highlight-code pre")).text,
  outside,
);

const form = `<form method="post" action="${base}/api/todos"><input name="text" value="forged"><button>Go</button></form>`;
const other = createServer((_, response) =>
  response.setHeader("content-type", "text/html").end(form),
);
await new Promise((resolve) => other.listen(0, "127.0.0.1", resolve));
await page.goto(`http://127.0.0.1:${other.address().port}/`);
const [response] = await Promise.all([
  page.waitForResponse(`${base}/api/todos`),
  page.click("button"),
]);
console.log(response.status());
await browser.close();
other.close();
