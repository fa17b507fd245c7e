// Adds to-dos while other clients leave in the middle of their queries, and prints how many there are.
const [base] = process.argv.slice(2);
const leave = async (path, millis) => {
  try {
    await (await fetch(base + path, { signal: AbortSignal.timeout(millis) })).text();
  } catch {
    // It has left, as it was meant to.
  }
};
const headers = { "content-type": "application/json" };
for (let round = 0; round < 10; round++) {
  const leavers = Array.from({ length: 40 }, (_, i) =>
    leave(i % 4 ? "/api/todos" : "/trpc/todo.changes", 20 + 10 * i),
  );
  await fetch(`${base}/api/todos`, { method: "POST", headers, body: '{"text": "x"}' });
  await Promise.all(leavers);
}
console.log((await (await fetch(`${base}/api/todos`)).json()).length);
