// Stands before a server of both eras, and refuses whatever belongs to the other era.
//   node one-era.js ERA URL          listens on loopback, and prints its own URL
//   node one-era.js ERA COMMAND...   serves on stdio
import { spawn } from "node:child_process";
import { createServer, request } from "node:http";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";

const [era, target, ...words] = process.argv.slice(2);

function refusalOf(line) {
  const message = JSON.parse(line);
  const isModern = message.params?._meta?.["io.modelcontextprotocol/protocolVersion"] !== undefined;
  if (message.id !== undefined && isModern !== (era === "modern")) {
    const error = { code: -32601, message: "Method not found" };
    return JSON.stringify({ jsonrpc: "2.0", id: message.id, error });
  }
}

if (target.startsWith("http")) {
  const gateway = createServer(async (incoming, outgoing) => {
    const body = await text(incoming);
    const refusal = body && refusalOf(body);
    if (refusal) {
      return outgoing.writeHead(400, { "Content-Type": "application/json" }).end(refusal);
    }
    const headers = { ...incoming.headers, host: new URL(target).host };
    request(target, { method: incoming.method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    ).end(body);
  });
  gateway.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${gateway.address().port}`));
} else {
  const server = spawn(target, words, { stdio: ["pipe", "inherit", "inherit"] });
  for await (const line of createInterface({ input: process.stdin })) {
    const refusal = refusalOf(line);
    (refusal ? process.stdout : server.stdin).write(`${refusal ?? line}\n`);
  }
  server.stdin.end();
}
