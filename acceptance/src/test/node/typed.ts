// Compiles only if the printed types accept each right call and refuse each marked one.
import { createTRPCClient, httpLink, isTRPCClientError } from "@trpc/client";
import createClient from "openapi-fetch";
import type { paths } from "./paths.js";
import type { AppRouter } from "./router.js";

declare const process: { argv: string[] };
const base = process.argv[2];
const client = createTRPCClient<AppRouter>({ links: [httpLink({ url: `${base}/trpc` })] });

export async function neverCalled(error: unknown) {
  const texts: string[] = (await client.todo.all.query()).map((todo) => todo.text);
  const sum: unknown = await client.add.query([1, 2]);
  await client.todo.clear.mutate();
  await client.waitFor.query({ step: 1 });
  await client.order.query({ note: "", size: "small", extras: ["a"], gift: true, key: "" });
  client.todo.changes.subscribe(
    {},
    { onData: (change) => texts.push(change.kind, change.todo.text) },
  );
  const pointer: string | undefined = isTRPCClientError<AppRouter>(error)
    ? error.data?.issues?.[0].pointer
    : "";
  // @ts-expect-error a wrong type
  await client.todo.add.mutate({ text: 1 });
  // @ts-expect-error a missing property
  await client.todo.edit.mutate({ done: true });
  // @ts-expect-error a tuple that is too short
  await client.add.query([1]);
  // @ts-expect-error a value that is not in the enum
  await client.order.query({ note: "", size: "huge", extras: [], gift: true, key: "" });
  // @ts-expect-error a mutation used as a query
  await client.todo.add.query({ text: "" });
  // @ts-expect-error a misused output
  const id: string = (await client.todo.add.mutate({ text: "" })).id;
  // @ts-expect-error a misused item
  client.todo.changes.subscribe({}, { onData: (change) => texts.push(change.number) });
  // @ts-expect-error a command-line only procedure
  await client.copy.mutate(["a", "b", {}]);
  return [sum, pointer, id];
}

const rest = createClient<paths>({ baseUrl: `${base}/api` });
const added = await rest.POST("/todos", { body: { text: "typed" } });
await rest.PATCH("/todos/{id}", { params: { path: { id: added.data!.id } }, body: { done: true } });
const done = await rest.GET("/todos", { params: { query: { done: true } } });
const missing = await rest.DELETE("/todos/{id}", { params: { path: { id: 999 } } });
console.log(done.data?.[0].text, missing.error?.code);
