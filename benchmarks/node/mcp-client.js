// Starts a server as node's clients do, and prints the milliseconds to its first tool result.
// Given a number of seconds above 0, it then calls for twice that long, and prints the calls a second of the later half.
// Usage: mcp-client.js SECONDS IN-FLIGHT COMMAND WORD...
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

const [seconds, inFlight, command, ...words] = process.argv.slice(2);
const start = performance.now();
const server = spawn(command, words, { stdio: ["pipe", "pipe", "inherit"] });
const waiting = new Map();
let lastId = 0;
createInterface({ input: server.stdout }).on("line", (line) => {
  const { id, result } = JSON.parse(line);
  waiting.get(id)(result);
  waiting.delete(id);
});
const send = (message) => server.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
const ask = (method, params) =>
  new Promise((resolve) => {
    waiting.set(++lastId, resolve);
    send({ id: lastId, method, params });
  });

async function call() {
  const result = await ask("tools/call", {
    name: "deploy",
    arguments: { service: "api", on: "2026-01-05", tag: ["a"] },
  });
  if (result?.structuredContent?.due !== "2026-01-06") throw new Error(JSON.stringify(result));
}

async function rate() {
  const end = performance.now() + seconds * 1000;
  let count = 0;
  const caller = async () => {
    for (; performance.now() < end; count++) await call();
  };
  await Promise.all(Array.from({ length: inFlight }, caller));
  return count / seconds;
}

setTimeout(() => {
  server.kill();
  throw new Error(`${waiting.size} requests were never answered`);
}, 60_000).unref();
await ask("initialize", {
  protocolVersion: "2025-11-25",
  capabilities: {},
  clientInfo: { name: "benchmark", version: "1" },
});
send({ method: "notifications/initialized" });
await ask("tools/list", {});
await call();
const millis = performance.now() - start;
if (seconds > 0) await rate();
console.log(seconds > 0 ? await rate() : millis);
server.kill();
