// Lists and calls the examples and the fixture Tools through a real client, and fails at the first surprise.
// Usage: mcp.js legacy|modern URL, or mcp.js legacy|modern COMMAND WORD...
import { deepStrictEqual as same, ok, rejects } from "node:assert";
import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const [era, place, ...args] = process.argv.slice(2);
const isModern = era === "modern";
const paths = isModern
  ? ["client", "client/stdio"]
  : ["sdk/client/index.js", "sdk/client/stdio.js", "sdk/client/streamableHttp.js"];
const sdk = Object.assign(
  {},
  ...(await Promise.all(paths.map((path) => import(`@modelcontextprotocol/${path}`)))),
);
const client = new sdk.Client(
  { name: "test", version: "1" },
  isModern ? { versionNegotiation: { mode: "auto" } } : {},
);
const errors = [];
client.onerror = (error) => errors.push(error.message);
await client.connect(
  place.startsWith("http")
    ? new sdk.StreamableHTTPClientTransport(new URL(place))
    : new sdk.StdioClientTransport({ command: place, args, env: process.env, stderr: "ignore" }),
);
const call = (name, values, options) =>
  isModern
    ? client.callTool({ name, arguments: values }, options)
    : client.callTool({ name, arguments: values }, undefined, options);
if (isModern) same(client.getNegotiatedProtocolVersion(), "2026-07-28");

const { tools } = await client.listTools();
ok(["add", "todo_add"].every((name) => tools.some((tool) => tool.name === name)));
same((await call("add", { parameter_1: 0.1, parameter_2: 0.2 })).content[0].text, "0.3");
const todo = { id: 1, text: "日本", done: false };
same((await call("todo_add", { text: "日本" })).structuredContent, todo);
same((await call("todo_all")).structuredContent, { result: [todo] });
const refused = await call("todo_add", { txet: "a" });
ok(refused.isError && refused.content[0].text.includes("did you mean 'text'"));
same(
  (await call("test_multiple_content_types")).content.map(({ type }) => type),
  ["text", "image", "resource"],
);
await rejects(call("nothing"), { code: -32602 });
if (!place.startsWith("http")) same((await call("noisy")).content[0].text, "-1");

const progress = [];
await call(
  "test_tool_with_progress",
  {},
  { onprogress: (report) => progress.push(report.progress) },
);
same([progress, errors], [[0, 50, 100], []]);

const stop = new AbortController();
await rejects(
  call("wait", { mark: "mark" }, { signal: stop.signal, onprogress: () => stop.abort() }),
);
for (let i = 0; i < 400 && !existsSync("mark"); i++) await sleep(50);
ok(existsSync("mark"));
await client.close();
console.log("all as expected");
