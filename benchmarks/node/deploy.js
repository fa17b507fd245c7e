import { initTRPC } from "@trpc/server";
import { createCli } from "trpc-cli";
import { z } from "zod";

const t = initTRPC.create();
const input = z.object({
  service: z.string().regex(/^[a-z][a-z0-9-]*$/),
  on: z.iso.date(),
  stage: z.enum(["staging", "production"]).default("staging"),
  replicas: z.int().min(1).max(99).default(2),
  tag: z.array(z.string()).default([]),
});
const deploy = t.procedure.input(input).mutation(({ input: { service, on, replicas } }) => {
  const due = new Date(Date.parse(on) + 86_400_000).toISOString().slice(0, 10);
  return { service, due, replicas };
});
createCli({ router: t.router({ deploy }) }).run();
