import { createHTTPServer } from "@trpc/server/adapters/standalone";
import { router } from "./router.js";

const server = createHTTPServer({ router, basePath: "/trpc/" });
server.listen(0, "127.0.0.1", () =>
  console.error(`Listening on http://127.0.0.1:${server.address().port}`),
);
