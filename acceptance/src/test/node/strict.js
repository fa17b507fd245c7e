// Lists a server's tools with the strict legacy client, which also checks each result of the calls in a file.
import { readFileSync } from "node:fs";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import Ajv from "ajv/dist/2020.js";

const [url, file] = process.argv.slice(2);
const client = new Client({ name: "test", version: "1" });
await client.connect(new StreamableHTTPClientTransport(new URL(url)));
const { tools } = await client.listTools();
const ajv = new Ajv({ strict: false });
for (const { name, inputSchema } of tools) {
  const hasUnion = ["$ref", "allOf", "anyOf", "oneOf"].some((keyword) => keyword in inputSchema);
  if (hasUnion || !ajv.validateSchema(inputSchema)) console.log(name, ajv.errorsText());
}
for (const [name, index] of JSON.parse(readFileSync(file))) {
  const result = await client
    .callTool({ name, arguments: { index } })
    .catch((error) => ({ isError: true, content: error.message }));
  if (result.isError) console.log(name, index, result.content);
}
console.log(tools.length, "tools");
await client.close();
