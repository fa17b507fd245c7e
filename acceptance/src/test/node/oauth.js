// Logs in with the official client, against an authorization server that approves everyone.
// Usage: oauth.js COMMAND WORD..., which serves the fixture Login.
import { deepStrictEqual as same, rejects } from "node:assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { UnauthorizedError } from "@modelcontextprotocol/sdk/client/auth.js";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";

const login = createServer(async (request, response) => {
  const body = await text(request);
  const answer = {
    "/.well-known/oauth-authorization-server": () => ({
      issuer,
      authorization_endpoint: `${issuer}/authorize`,
      token_endpoint: `${issuer}/token`,
      registration_endpoint: `${issuer}/register`,
      response_types_supported: ["code"],
      code_challenge_methods_supported: ["S256"],
    }),
    "/register": () => ({ ...JSON.parse(body), client_id: "host" }),
    "/token": () => ({
      token_type: "Bearer",
      access_token: `for:${new URLSearchParams(body).get("resource")}`,
    }),
  }[request.url];
  response.writeHead(answer ? 200 : 404, { "content-type": "application/json" });
  response.end(JSON.stringify(answer?.() ?? {}));
});
await once(login.listen(0, "127.0.0.1"), "listening");
const issuer = `http://127.0.0.1:${login.address().port}`;

const [command, ...words] = process.argv.slice(2);
const server = spawn(command, [...words, "--serve", "0", "--mcp"], {
  env: { ...process.env, ISSUER: issuer },
});
process.on("exit", () => server.kill());
const url = `${/http:\S+/.exec((await once(server.stderr, "data"))[0])[0]}/mcp`;

const saved = {};
const redirectUrl = `${issuer}/callback`;
const authProvider = {
  redirectUrl,
  clientMetadata: { redirect_uris: [redirectUrl] },
  clientInformation: () => saved.client,
  saveClientInformation: (client) => (saved.client = client),
  tokens: () => saved.tokens,
  saveTokens: (tokens) => (saved.tokens = tokens),
  codeVerifier: () => saved.verifier,
  saveCodeVerifier: (verifier) => (saved.verifier = verifier),
  redirectToAuthorization: (page) => (saved.page = page),
};
const transport = new StreamableHTTPClientTransport(new URL(url), { authProvider });
const client = new Client({ name: "test", version: "1" });
await client.connect(transport);
await rejects(client.callTool({ name: "token" }), UnauthorizedError);
same(saved.page.origin + saved.page.pathname, `${issuer}/authorize`);
await transport.finishAuth("code");
same((await client.callTool({ name: "token" })).content[0].text, `for:${url}`);
console.log("all as expected");
process.exit();
