import { initTRPC } from "@trpc/server";
import { createCli } from "trpc-cli";
import { input, plan } from "./plan.js";

const t = initTRPC.create();
const deploy = t.procedure.input(input).mutation((call) => plan(call.input));
createCli({ router: t.router({ deploy }) }).run();
