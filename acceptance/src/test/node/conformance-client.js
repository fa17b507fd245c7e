// The client that the conformance suite starts: node conformance-client.js JAVA -jar RUNNER URL.
// It only chooses the calls of each scenario, and the runner makes them.
import { execFileSync } from "node:child_process";

const [program, ...words] = process.argv.slice(2);
const url = words.pop();
const scenario = process.env.MCP_CONFORMANCE_SCENARIO;
const context = JSON.parse(process.env.MCP_CONFORMANCE_CONTEXT ?? "{}");

function runner(args, input = "") {
  const options = { input, encoding: "utf8" };
  return execFileSync(program, [...words, "--mcp-server", url, ...args], options);
}

function call(name, input) {
  runner([name, "--yes", "--api-unchecked", "--input-file", "-"], JSON.stringify(input));
}

const tools = () => JSON.parse(runner(["--print-schema"])).procedures;

function sampleFor(schema) {
  const samples = { string: "a", integer: 1, number: 1, boolean: true };
  const required = schema.required ?? [];
  return Object.fromEntries(required.map((name) => [name, samples[schema.properties[name].type]]));
}

switch (scenario) {
  case "tools_call":
    runner(["add-numbers", "--a", "2", "--b", "3"]);
    break;
  case "sse-retry":
    runner(["test-reconnection"]);
    break;
  case "http-custom-headers":
    context.toolCalls.forEach((one) => call(one.name, one.arguments));
    break;
  case "json-schema-2020-12-preservation":
    call("json_schema_echo", {
      schema: JSON.parse(runner(["json_schema_2020_12_tool", "--print-schema"])),
    });
    break;
  case "http-standard-headers":
  case "http-invalid-tool-headers":
  case "sep-2322-client-request-state":
    tools().forEach((tool) => call(tool.name, sampleFor(tool.input)));
    break;
  default:
    tools();
}
