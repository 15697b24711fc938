// A starting policy, from what a server says about its tools.
import { type JsonObject, objectAt } from "../json/value.js";
import { literally } from "../policy/match/glob.js";
import type { Tier } from "../policy/tier.js";
import type { ServerDescription } from "../upstream/server-description.js";
import { type DraftRule, including, writeDraft } from "./draft.js";

const READS = /^(get|list|read|search|find|show|describe|view)([^a-z]|$)/;
const DESTROYS =
  /(^|[^a-z])(delete|remove|drop|wipe|destroy|purge|truncate|exec(ute)?|eval|shell)([^a-z]|$)/;

export function suggestFromOffer(offer: ServerDescription & { server: string }): string {
  const heading = [
    `A starting policy for ${offer.server}. The tiers follow what the server says of its own tools,`,
    "so read them through. A tool that is added later is prohibited until it has a rule here.",
  ];
  const others = [
    offer.resources.length + offer.resourceTemplates.length > 0 && {
      rule: { name: "resources", resource: "*", tier: "logged" },
    },
    offer.prompts.length > 0 && { rule: { name: "prompts", prompt: "*", tier: "logged" } },
  ];
  return writeDraft(heading, [
    including("recommended"),
    ...offer.tools.map(ruleFor),
    ...others.filter((rule) => rule !== false),
  ]);
}

function ruleFor(tool: JsonObject): DraftRule {
  const name = String(tool.name);
  const [tier, why] = tierFor(name, objectAt(tool, "annotations"));
  const [firstSentence = ""] = String(tool.description ?? "")
    .trim()
    .split(/(?<=\.)\s|\n/);
  return { rule: { name, tool: literally(name), tier }, comment: `${why} ${firstSentence}`.trim() };
}

function tierFor(name: string, { readOnlyHint, destructiveHint }: JsonObject): [Tier, string] {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase();
  if (DESTROYS.test(words)) {
    return ["confirmed", "(Its name sounds destructive.)"];
  }
  if (readOnlyHint === true) {
    return ["logged", "(Read-only.)"];
  }
  if (destructiveHint === false) {
    return ["logged", "(Only adds.)"];
  }
  const readsByName = readOnlyHint === undefined && READS.test(words);
  return readsByName
    ? ["logged", "(Reads, going by its name alone.)"]
    : ["confirmed", "(May change or destroy.)"];
}
