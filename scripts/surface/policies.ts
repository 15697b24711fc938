// Lists the shipped policies of a build, and the keys and fixed values that a policy can have.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The part of JSON Schema that the policy's schema uses. */
interface Schema {
  readonly $ref?: string;
  readonly definitions?: Readonly<Record<string, Schema>>;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema;
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly allOf?: readonly Schema[];
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
}

/** Files under `parts/` count too, because a user's policy can extend them by their path. */
export function listPolicies(root: string): string[] {
  return readdirSync(join(root, "policies"), { recursive: true, encoding: "utf8" })
    .filter((file) => /^[^.]+\.yaml$/.test(file))
    .map((file) => `policy ${file.replace(/\.yaml$/, "").replaceAll("\\", "/")}`);
}

/** A key is a dotted path that skips lists, and has `*` for a name that the user chooses. */
export function listPolicyKeys(root: string): string[] {
  const file = join(root, "policies/policy.schema.json");
  const document: Schema = JSON.parse(readFileSync(file, "utf8"));

  function visit(schema: Schema, path: readonly string[], refs: readonly string[]): string[] {
    const { $ref, properties = {}, additionalProperties, items } = schema;
    if ($ref) {
      // A definition can contain itself, as a matcher does under `not`.
      const target = document.definitions?.[$ref.replace("#/definitions/", "")];
      return target && !refs.includes($ref) ? visit(target, path, [...refs, $ref]) : [];
    }
    const { anyOf = [], oneOf = [], allOf = [] } = schema;
    const variants = [...anyOf, ...oneOf, ...allOf, ...(items ? [items] : [])];
    const values = schema.enum ?? ("const" in schema ? [schema.const] : []);
    return [
      ...values.map((value) => `key ${path.join(".")} = ${JSON.stringify(value)}`),
      ...variants.flatMap((variant) => visit(variant, path, refs)),
      ...(typeof additionalProperties === "object"
        ? visit(additionalProperties, [...path, "*"], refs)
        : []),
      ...Object.entries(properties).flatMap(([key, child]) => [
        `key ${[...path, key].join(".")}`,
        ...visit(child, [...path, key], refs),
      ]),
    ];
  }

  return visit(document, [], []);
}
