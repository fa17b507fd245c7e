// Calls the todo example through each of the real client's links, and prints what comes back.
import {
  createTRPCClient,
  httpBatchLink,
  httpBatchStreamLink,
  httpLink,
  httpSubscriptionLink,
} from "@trpc/client";
import { EventSource } from "eventsource";
import superjson from "superjson";

const [base, mode] = process.argv.slice(2);
const common = { url: `${base}/trpc`, transformer: mode === "options" ? superjson : undefined };
const methodOverride = mode === "options" ? "POST" : undefined;
const failure = (call) =>
  call.then(
    () => "no failure",
    (e) => [e.data.code, ...(e.data.issues ?? []).map((i) => i.pointer)].join(" "),
  );

for (const link of [httpLink, httpBatchLink, httpBatchStreamLink]) {
  const { todo } = createTRPCClient({ links: [link({ ...common, methodOverride })] });
  const admin = createTRPCClient({
    links: [link({ ...common, headers: { authorization: "Bearer sesame" } })],
  });
  const { id } = await todo.add.mutate({ text: "日本" });
  const edits = await Promise.all([
    todo.edit.mutate({ id, done: true, text: undefined }),
    failure(todo.edit.mutate({ id: 999 })),
  ]);
  const lists = await Promise.all([
    todo.all.query(),
    todo.all.query({ done: false }),
    failure(todo.all.query({ done: 1 })),
  ]);
  const clears = [await failure(todo.clear.mutate()), await admin.todo.clear.mutate()];
  console.log(
    JSON.stringify([edits[0].done, edits[1], lists[0][0].text, lists[1], lists[2], ...clears]),
  );
}

const { todo } = createTRPCClient({ links: [httpSubscriptionLink({ ...common, EventSource })] });
const kinds = [];
await new Promise((resolve, reject) => {
  const subscription = todo.changes.subscribe(
    { after: 0 },
    {
      onData: ({ kind }) => kinds.push(kind) === 3 && resolve(subscription.unsubscribe()),
      onError: reject,
    },
  );
});
console.log(kinds.slice(0, 3).join(" "));
console.log(
  await failure(
    new Promise((resolve, onError) =>
      todo.changes.subscribe({ after: -1 }, { onData: resolve, onError }),
    ),
  ),
);
