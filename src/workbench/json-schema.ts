// The policy format as a JSON Schema, for editors.
import * as z from "zod";
import { policySchema } from "../policy/schema/policy.js";

export function policyJsonSchema(): string {
  const schema = z.toJSONSchema(policySchema, {
    target: "draft-7",
    io: "input",
    override: ({ jsonSchema }) => {
      // The format takes a lone value for a list of one, which zod does not show.
      if (jsonSchema.type === "array" && jsonSchema.minItems === 1) {
        const { type, items, minItems } = jsonSchema;
        Object.assign(jsonSchema, { type: undefined, items: undefined, minItems: undefined });
        Object.assign(jsonSchema, { anyOf: [items, { type, items, minItems }] });
      }
      // A selector such as `table: users` is short for `table: { is: users }`.
      if (typeof jsonSchema.shorthand === "string") {
        const { shorthand: _shorthand, ...mapping } = jsonSchema;
        for (const key of Object.keys(jsonSchema)) {
          delete jsonSchema[key];
        }
        jsonSchema.anyOf = [mapping, { type: "string" }, { type: "array" }, { const: false }];
      }
    },
  });
  return `${JSON.stringify({ title: "gatekeeper policy", ...schema }, null, 2)}\n`;
}
