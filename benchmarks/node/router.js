import { initTRPC } from "@trpc/server";
import { z } from "zod";

const t = initTRPC.create();
const pair = t.procedure.input(z.tuple([z.number(), z.number()]));

export const router = t.router({
  add: pair.query(({ input }) => input[0] + input[1]),
  subtract: pair.query(({ input }) => input[0] - input[1]),
  multiply: pair.query(({ input }) => input[0] * input[1]),
  divide: t.procedure
    .input(z.tuple([z.number(), z.number().refine((n) => n !== 0)]))
    .mutation(({ input }) => input[0] / input[1]),
});
