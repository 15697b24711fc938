// gatekeeper policy: tools for whoever writes a policy.

import type { Command } from "commander";
import { defineCheck } from "./policy/check.js";
import { defineConvert } from "./policy/convert.js";
import { defineExplain } from "./policy/explain.js";

export function define(program: Command): void {
  const policy = program.command("policy").description("check a policy, and see what it decides");
  defineCheck(policy);
  defineExplain(policy);
  defineConvert(policy);
}
