// A reference of what a server offers, with the tier that a policy gives each tool.

import { NO_ANALYSERS } from "../effects/analyser-loader.js";
import { calleeOf } from "../gate/server/listed-tool.js";
import { type Json, type JsonObject, listAt, membersOf, objectAt, valueAt } from "../json/value.js";
import { decide, rulesFor } from "../policy/evaluate/decide.js";
import { localFilesystem } from "../policy/match/filesystem.js";
import type { Policy } from "../policy/policy.js";
import { isTimed } from "../policy/rule.js";
import { visible } from "../text/visible.js";
import type { ServerDescription } from "../upstream/server-description.js";

/** `tier` is that of a call that no rule about arguments or hours matches. `unless` names those. */
export function withTiers(
  offer: ServerDescription & { server: string },
  policy: Policy,
): ServerDescription {
  const untimed = { ...policy, rules: policy.rules.filter((rule) => !isTimed(rule)) };
  const tools = offer.tools.map((tool) => {
    const callee = calleeOf(offer.server, tool);
    const { tier, rule } = decide(
      untimed,
      { ...callee, arguments: {} },
      localFilesystem(),
      NO_ANALYSERS,
    );
    const rules = rulesFor(policy, callee);
    const deciding = rules.findIndex(({ name }) => name === rule);
    const unless = rules.filter(
      (other, at) =>
        other.tier &&
        other.tier !== tier &&
        (other.probes.length > 0 || deciding === -1 || at < deciding),
    );
    return { ...tool, tier, rule, unless: unless.map(({ name }) => name) };
  });
  return { ...offer, tools };
}

export function toMarkdown(offer: ServerDescription): string {
  const section = (title: string, parts: readonly string[]): string[] =>
    parts.length > 0 ? [`## ${title}`, ...parts] : [];
  const bullets = (items: readonly JsonObject[], key: string): string[] =>
    items.length > 0
      ? [
          items
            .map((item) => `- ${inline(item[key])}: ${inline(item.description ?? item.name)}`)
            .join("\n"),
        ]
      : [];
  return [
    `# ${inline(offer.name)} ${inline(offer.version)}`,
    ...section("Instructions", offer.instructions ? [quoted(offer.instructions)] : []),
    ...section("Tools", offer.tools.flatMap(toolParts)),
    ...section("Resources", [
      ...bullets(offer.resources, "uri"),
      ...bullets(offer.resourceTemplates, "uriTemplate"),
    ]),
    ...section("Prompts", bullets(offer.prompts, "name")),
  ].join("\n\n");
}

function toolParts(tool: JsonObject): string[] {
  const unless = listAt(tool, "unless").map(inline).join(", ");
  const hints = membersOf(objectAt(tool, "annotations")).filter(([, value]) => value === true);
  const facts = [
    `Tier: **${tool.tier}**${tool.rule ? ` by rule ${inline(tool.rule)}` : ""}${unless && `, unless one of these matches: ${unless}`}.`,
    hints.length > 0 && `The server says: ${hints.map(([hint]) => inline(hint)).join(", ")}.`,
  ];
  const required = listAt(tool, "inputSchema", "required");
  const rows = membersOf(objectAt(tool, "inputSchema", "properties")).map(([name, schema]) => {
    const cells = [
      name,
      valueAt(schema, "enum") ?? valueAt(schema, "type"),
      required.includes(name) ? "yes" : "",
      valueAt(schema, "description"),
    ];
    return `| ${cells.map(inline).join(" | ")} |`;
  });
  return [
    `### ${inline(tool.name)}`,
    facts.filter(Boolean).join(" "),
    ...(typeof tool.description === "string" ? [quoted(tool.description)] : []),
    ...(rows.length > 0
      ? [["| Argument | Type | Required | Description |", "|---|---|---|---|", ...rows].join("\n")]
      : []),
  ];
}

/** What a server wrote must not become markup, a picture that is fetched, or a hidden comment. */
function inline(value: Json | undefined): string {
  return visible(
    String(value ?? "")
      .replace(/\s+/g, " ")
      .replace(/[\\`*<>[\]|#&]|(?<!\w)_|_(?!\w)/g, "\\$&"),
  );
}

function quoted(text: string): string {
  return text
    .trim()
    .split(/\r?\n/)
    .map((line) => `> ${inline(line)}`.trimEnd())
    .join("\n");
}
