// The tools that report on gatekeeper itself.
import * as z from "zod";
import { PAGED, PAGING, page, tool } from "./tool.js";

export const STATUS = [
  tool({
    name: "get_policy_summary",
    description:
      "The rules, in order: what is allowed, what needs a person's approval, and what is not.",
    access: "local",
    input: PAGING,
    output: {
      default_tier: z.string(),
      ...PAGED,
      rules: z.array(z.looseObject({ name: z.string() })),
    },
    run: (paging, { gate, view }) => {
      const { rules, default: default_tier } = gate.policy();
      const listed = page("rules", rules, paging, ({ name, summary }) => ({
        name,
        rule: view.scrub(summary),
      }));
      return { default_tier, ...listed };
    },
  }),
  tool({
    name: "get_server_health",
    description: "Whether Home Assistant is connected, and the state of the circuit breaker.",
    access: "local",
    input: {},
    output: { connected: z.boolean(), breaker: z.string(), entities: z.number() },
    run: (_, { gate, view }) => {
      const { connection, layout } = view.home;
      return {
        connected: connection.name === "up",
        problem: connection.name === "down" ? connection.reason : undefined,
        breaker: gate.breaker(),
        entities: view.entities().length,
        home_assistant_version: layout.config.version,
        policy: gate.policy().digest,
      };
    },
  }),
  tool({
    name: "verify_audit_integrity",
    description: "Checks that the audit log has not been tampered with.",
    access: "local",
    input: {},
    output: { intact: z.boolean() },
    run: async (_, { gate }) => {
      const { ok, ...facts } = await gate.verifyLog();
      return { intact: ok, ...facts };
    },
  }),
];
