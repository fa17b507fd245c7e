import { createHTTPServer } from "@trpc/server/adapters/standalone";
import { initTRPC } from "@trpc/server";
import { input, plan } from "./plan.js";
import { router as calculator } from "./router.js";

const t = initTRPC.create();
const deploy = t.procedure.input(input).mutation((call) => plan(call.input));
const router = t.mergeRouters(calculator, t.router({ deploy }));

const server = createHTTPServer({ router, basePath: "/trpc/" });
server.listen(0, "127.0.0.1", () =>
  console.error(`Listening on http://127.0.0.1:${server.address().port}`),
);
