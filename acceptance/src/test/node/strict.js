// Lists a server's tools with the strict legacy client, which also checks each result of the calls in a file.
import { readFileSync } from "node:fs";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import Ajv from "ajv/dist/2020.js";
import { faultsOf } from "./host-rules.js";

const [url, file] = process.argv.slice(2);
const client = new Client({ name: "test", version: "1" });
await client.connect(new StreamableHTTPClientTransport(new URL(url)));
const { tools } = await client.listTools();
const ajv = new Ajv({ strict: false });
const modern = await fetch(url, {
  method: "POST",
  headers: {
    "content-type": "application/json",
    "mcp-protocol-version": "2026-07-28",
    "mcp-method": "tools/list",
  },
  body: JSON.stringify({
    jsonrpc: "2.0",
    id: 1,
    method: "tools/list",
    params: {
      _meta: {
        "io.modelcontextprotocol/protocolVersion": "2026-07-28",
        "io.modelcontextprotocol/clientCapabilities": {},
      },
    },
  }),
}).then((response) => response.json());
for (const { name, inputSchema } of tools) {
  if (["allOf", "anyOf", "oneOf"].some((keyword) => keyword in inputSchema))
    console.log(name, "has a union at its root");
}
for (const { name, inputSchema, outputSchema } of [...tools, ...modern.result.tools]) {
  if (!ajv.validateSchema(inputSchema)) console.log(name, ajv.errorsText());
  for (const key of Object.keys(inputSchema.properties ?? {})) {
    if (!/^[a-zA-Z0-9_.-]{1,64}$/.test(key)) console.log(name, "has the argument", key);
  }
  for (const schema of [inputSchema, outputSchema].filter(Boolean)) {
    for (const fault of faultsOf(schema)) console.log(name, fault);
  }
}
for (const [name, index] of JSON.parse(readFileSync(file))) {
  const result = await client
    .callTool({ name, arguments: { index } })
    .catch((error) => ({ isError: true, content: error.message }));
  if (result.isError) console.log(name, index, result.content);
}
console.log(tools.length, "tools");
await client.close();
