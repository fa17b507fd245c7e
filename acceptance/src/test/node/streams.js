// Tries subscriptions, streamed items and WebSockets on the fixture Served, and fails at the first surprise.
import { deepStrictEqual as same } from "node:assert";
import * as trpc from "@trpc/client";
import { EventSource } from "eventsource";
import superjson, { SuperJSON } from "superjson";
import { WebSocket } from "ws";

const [base, mode] = process.argv.slice(2);
const transformer = mode === "options" ? superjson : undefined;
const url = `${base}/trpc`;
const socketUrl = url.replace("http", "ws");
const client = (link, options) =>
  trpc.createTRPCClient({ links: [link({ url, transformer, ...options })] });
const collect = (procedure, input, most = Infinity) =>
  new Promise((resolve) => {
    const seen = [];
    const subscription = procedure.subscribe(input, {
      onData: (item) => seen.push(item) === most && (subscription.unsubscribe(), resolve(seen)),
      onComplete: () => resolve(seen),
      onError: (error) => resolve([...seen, error.data?.code]),
    });
  });
const ticks = (...numbers) => numbers.map((n) => ({ id: `${n}`, data: { n } }));
const connectionParams = { token: "sesame" };
// An EventSource that waits to reconnect does not keep node running.
const keepRunning = setInterval(() => {}, 1000);

same(await collect(client(trpc.httpSubscriptionLink, { EventSource }).ticks), ["UNAUTHORIZED"]);
same(
  await collect(client(trpc.httpSubscriptionLink, { EventSource, connectionParams }).ticks),
  ticks(1, 2, 3, 4),
);

const streamed = client(trpc.httpBatchStreamLink);
const leaving = new AbortController();
const { signal } = leaving;
const [endless, failing, few] = await Promise.all([
  streamed.endless.query(undefined, { signal }),
  streamed.failing.query(undefined, { signal }),
  streamed.few.query(undefined, { signal }),
]);
const items = [];
try {
  for await (const item of failing) items.push(item);
} catch (error) {
  items.push(error.data.details);
}
for await (const item of endless) if (items.push(item) === 4) break;
leaving.abort();
same(
  [items, few],
  [
    [1, { at: 2 }, 0, 1],
    [1, 2],
  ],
);

const sockets = [{}, { connectionParams }].map((options) =>
  trpc.createWSClient({ url: socketUrl, WebSocket, ...options }),
);
const [stranger, member] = sockets.map((socket) => client(trpc.wsLink, { client: socket }));
same(await collect(stranger.ticks), ["UNAUTHORIZED"]);
same(await collect(member.ticks, { after: 2 }), ticks(3, 4));
same(await collect(member.ticks, { lastEventId: "3" }), ticks(4));
const [added, edited] = await Promise.all([
  member.todo.add.mutate({ text: "日本" }),
  member.todo.edit.mutate({ id: 1, done: true }),
]);
same([added.done, edited.done], [false, true]);
same(
  (await collect(member.todo.follow, { after: 0 }, 2)).map(({ id }) => id),
  ["1", "2"],
);
const large = ["a", "b", "c"].map((letter) => letter.repeat(40_000));
same(await Promise.all(large.map((text) => member.echo.query(text))), large);
same(await member.loader.query(), true);
same(await member.echo.mutate(1).catch((error) => error.data.code), "METHOD_NOT_SUPPORTED");
await Promise.all(sockets.map((socket) => socket.close()));

const ending = (options, message) =>
  new Promise((resolve) => {
    const socket = new WebSocket(socketUrl, options);
    socket
      .on("open", () => socket.send(message))
      .on("close", resolve)
      .on("error", (error) => resolve(error.message));
  });
same(await ending({ origin: "https://other.example" }), "Unexpected server response: 403");
same(await ending({}, "x".repeat(1_000_001)), 1009);

if (transformer) {
  const shared = { at: new Date(0), sizes: new Map([["a", 1n]]) };
  const plain = { at: "1970-01-01T00:00:00.000Z", sizes: { a: 1 } };
  const { echo } = client(trpc.httpLink, { transformer: new SuperJSON({ dedupe: true }) });
  same(await echo.query({ one: shared, "t.wo": [shared], sizes: shared.sizes }), {
    one: plain,
    "t.wo": [plain],
    sizes: plain.sizes,
  });
  shared.self = shared;
  same(await echo.query({ shared }).catch((error) => error.data.code), "BAD_REQUEST");
}

for (let i = 0; i < 100; i++) {
  const headers = { "content-type": "application/json" };
  const response = await fetch(`${base}/api/pets`, {
    method: "POST",
    headers,
    body: "x".repeat(5e6),
  });
  same([response.status, (await response.json()).code], [413, "PAYLOAD_TOO_LARGE"]);
}
clearInterval(keepRunning);
console.log("all as expected");
