// Turns the config.yaml of ha-gatekeeper into a policy.
import { stringify } from "yaml";
import * as z from "zod";
import { type JsonObject, membersOf } from "../json/value.js";
import { readYamlFile } from "../policy/load/yaml-file.js";
import { TIERS } from "../policy/tier.js";

const tierNumber = z.coerce.number().int().min(0).max(3);
const names = z.array(z.string()).nullish();

const constraints = z.object({
  rate_limit: z.object({ max_calls_per_entity_per_minute: z.int().positive() }).nullish(),
  range_clamp: z
    .record(z.string().regex(/^\w+\.\w+$/), z.object({ min: z.number(), max: z.number() }))
    .nullish(),
  confirmation: z
    .object({
      method: z.string(),
      timeout_seconds: z.number().positive().optional(),
      notification_service: z.string().optional(),
    })
    .nullish(),
});

const configSchema = z.object({
  policy: z.object({
    default_tier: tierNumber,
    entity_overrides: z.record(z.string(), tierNumber).nullish(),
    tiers: z.partialRecord(
      z.enum(["0", "1", "2", "3"]),
      z.object({
        domains: names,
        entities: names,
        actions: names,
        constraints: constraints.nullish(),
      }),
    ),
  }),
  circuit_breaker: z
    .object({
      health_check_interval_ms: z.int().positive(),
      failure_threshold: z.int().positive(),
      recovery_threshold: z.int().positive(),
      timeout_ms: z.int().positive(),
    })
    .partial()
    .nullish(),
});

type Config = z.output<typeof configSchema>;

const NOTES = `# Converted from ha-gatekeeper. Not carried over:
# - the address and token: set HA_URL and HA_TOKEN;
# - ports and metrics, and retention, for which there is "gatekeeper audit prune";
# - message templates, and a webhook's URL: see "approval" in the manual.
# A rate here holds for every entity that its rule names, even one that an earlier rule gives a tier.
`;

/** Throws a `PolicyError`. Variables need not be set, since none is carried over. */
export function convertConfig(file: string): string {
  const anyVariable = new Proxy({}, { get: (_, name) => process.env[String(name)] || "unset" });
  const config = readYamlFile(file, configSchema, anyVariable).value;
  const { policy, circuit_breaker: breaker } = config;
  const inMs = (ms: number | undefined): string | undefined =>
    ms === undefined ? undefined : `${ms}ms`;
  const converted = {
    version: 1,
    default: TIERS[policy.default_tier],
    rules: [
      { name: "reads", annotations: { readOnlyHint: true }, tier: "unrestricted" },
      ...tierRules(config),
      ...clampRules(config),
    ],
    timeout: inMs(breaker?.timeout_ms),
    breaker: { failures: breaker?.failure_threshold, successes: breaker?.recovery_threshold },
    homeAssistant: { heartbeat: inMs(breaker?.health_check_interval_ms) },
    approval: approvalOf(config),
  };
  return NOTES + stringify(converted);
}

/**
 * The rules follow the order in which ha-gatekeeper looks: overrides, entities, domains, actions.
 */
function tierRules({ policy }: Config): JsonObject[] {
  const tiers = Object.entries(policy.tiers);
  const effectsOf = (number: number): JsonObject => {
    const limit = tiers.find(([key]) => Number(key) === number)?.[1].constraints?.rate_limit;
    const isRated = limit && (number === 1 || number === 2);
    return {
      tier: TIERS[number],
      rate: isRated ? `${limit.max_calls_per_entity_per_minute}/min` : undefined,
    };
  };
  const step = (
    kind: "entities" | "domains" | "actions",
    select: (list: string[], isLax: boolean) => JsonObject,
  ): JsonObject[] =>
    tiers.flatMap(([number, { [kind]: list }]) =>
      list?.length
        ? {
            name: `tier-${number}-${kind}`,
            ...select(list, Number(number) < 2),
            ...effectsOf(Number(number)),
          }
        : [],
    );
  const wildcards = (domains: string[]): string[] => domains.map((domain) => `${domain}.*`);
  return [
    ...Object.entries(policy.entity_overrides ?? {}).map(([entity, number]) => ({
      name: entity,
      entity,
      ...effectsOf(number),
    })),
    ...step("entities", (entity) => ({ entity })),
    // A rule that allows an entity must not also allow a service of another domain on it.
    ...step("domains", (domains, isLax) => ({
      entity: wildcards(domains),
      service: isLax ? wildcards(domains) : undefined,
    })),
    ...step("actions", (service) => ({ service })),
  ];
}

function clampRules({ policy }: Config): JsonObject[] {
  return membersOf(policy.tiers[2]?.constraints?.range_clamp ?? {}).map(([key, bounds]) => {
    const [domain, field = ""] = key.split(".");
    return { name: `clamp-${key}`, entity: `${domain}.*`, clamp: { [field]: bounds } };
  });
}

function approvalOf({ policy }: Config): JsonObject | undefined {
  const { method, timeout_seconds, notification_service } =
    policy.tiers[2]?.constraints?.confirmation ?? {};
  const phone =
    method === "notification" && notification_service
      ? { service: notification_service }
      : undefined;
  const wait = timeout_seconds === undefined ? undefined : `${timeout_seconds}s`;
  return { via: phone && ["phone", "inbox"], phone, wait };
}
