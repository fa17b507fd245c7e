import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import { input, plan } from "./plan.js";

const server = new McpServer({ name: "deploy", version: "1" });
server.registerTool("deploy", { inputSchema: input }, (values) => {
  const structuredContent = plan(values);
  return {
    content: [{ type: "text", text: JSON.stringify(structuredContent) }],
    structuredContent,
  };
});
await server.connect(new StdioServerTransport());
