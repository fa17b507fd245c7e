// Restarts a server while a mutation drains, before its followers have had any event.
import { deepStrictEqual as same } from "node:assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import * as trpc from "@trpc/client";
import { EventSource } from "eventsource";
import { WebSocket } from "ws";

const [java, ...words] = process.argv.slice(2);
const serve = async (port) => {
  const server = spawn(java, [...words, "--serve", port, "--max-batch", "2"]);
  process.on("exit", () => server.kill());
  const [line] = await once(server.stderr, "data");
  return [server, /:(\d+)/.exec(line)[1]];
};
const [old, port] = await serve("0");
const url = `http://127.0.0.1:${port}/trpc`;
const socket = trpc.createWSClient({
  url: url.replace("http", "ws"),
  WebSocket,
  retryDelayMs: () => 200,
});
const [plain, events, sockets] = [
  trpc.httpLink({ url }),
  trpc.httpSubscriptionLink({ url, EventSource }),
  trpc.wsLink({ client: socket }),
].map((link) => trpc.createTRPCClient({ links: [link] }));

const heard = [];
const follow = (client, input) =>
  new Promise((onStarted) =>
    heard.push(
      new Promise((resolve, onError) => {
        const onData = ({ data }) => resolve(data.todo.text);
        client.todo.follow.subscribe(input, { onStarted, onData, onError });
      }),
    ),
  );
const rest = new EventSource(url.replace("trpc", "api/changes"));
heard.push(once(rest, "message").then(([event]) => JSON.parse(event.data).todo.text));
await Promise.all([
  once(rest, "start"),
  follow(events),
  ...[1, 2, 3].map(() => follow(sockets, { after: 0 })),
]);

// An EventSource comes back after three seconds, which is within this drain.
const slow = plain.slow.mutate();
await sleep(500);
old.kill();
await sleep(500);
follow(sockets, { after: 0 });
same(await slow, "finished");
await once(old, "exit");
await once(spawn(java, [...words, "todo", "add", "--text", "while down"]), "exit");
await serve(port);
same(await Promise.all(heard), Array(6).fill("while down"));
console.log("all as expected");
process.exit();
