// gatekeeper policy: groups the commands for writing a policy.
import type { Command } from "commander";
import { policyJsonSchema } from "../../workbench/json-schema.js";
import { write } from "../output/print.js";
import { defineCheck } from "./policy/check.js";
import { defineConvert } from "./policy/convert.js";
import { defineExplain } from "./policy/explain.js";
import { defineReplay } from "./policy/replay.js";
import { defineSuggest } from "./policy/suggest.js";
import { defineTest } from "./policy/test.js";

export function define(program: Command): void {
  const policy = program.command("policy").description("write, check and try a policy");
  defineCheck(policy);
  defineExplain(policy);
  defineTest(policy);
  defineReplay(policy);
  defineSuggest(policy);
  defineConvert(policy);
  policy
    .command("schema")
    .description("print the policy format as a JSON Schema, for editors")
    .action(() => write(policyJsonSchema()));
}
