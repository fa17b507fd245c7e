import { z } from "zod";

export const input = z.object({
  service: z.string().regex(/^[a-z][a-z0-9-]*$/),
  on: z.iso.date(),
  stage: z.enum(["staging", "production"]).default("staging"),
  replicas: z.int().min(1).max(99).default(2),
  tag: z.array(z.string()).default([]),
});

export function plan({ service, on, replicas }) {
  const due = new Date(Date.parse(on) + 86_400_000).toISOString().slice(0, 10);
  return { service, due, replicas };
}
