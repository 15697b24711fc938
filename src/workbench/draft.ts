// Writes a policy for a person to read and edit. What a server wrote stays a name or a comment.
import { Document, isSeq, visit } from "yaml";
import type { JsonObject } from "../json/value.js";
import { shorten, visible } from "../text/visible.js";

export interface DraftRule {
  readonly rule: JsonObject;
  readonly comment?: string;
}

/** A draft opens with this, so that none of its own rules gets round the shipped ones. */
export function including(policy: string): DraftRule {
  return {
    rule: { include: policy },
    comment: "Its rules come first, so that no rule below gets round them.",
  };
}

export function writeDraft(heading: readonly string[], rules: readonly DraftRule[]): string {
  const document = new Document(
    {
      version: 1,
      default: "prohibited",
      rules: rules.map(({ rule }) => rule),
    },
    { aliasDuplicateObjects: false },
  );
  document.commentBefore = heading.map((line) => ` ${visible(line)}`).join("\n");
  const list = document.get("rules");
  for (const [at, item] of isSeq(list) ? list.items.entries() : []) {
    const comment = rules[at]?.comment;
    Object.assign(item ?? {}, {
      spaceBefore: at > 0,
      commentBefore: comment && ` ${visible(shorten(comment, 200))}`,
    });
  }
  visit(document, {
    Scalar(role, node) {
      if (role !== "key" && typeof node.value === "string") {
        node.value = node.value.replaceAll("${", () => "$${");
        node.type = visible(String(node.value)) === node.value ? undefined : "QUOTE_DOUBLE";
      }
    },
  });
  return document.toString({ lineWidth: 0 }).split("\n").map(visible).join("\n");
}
