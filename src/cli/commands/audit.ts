// gatekeeper audit: reads, checks and prunes the log.

import type { Command } from "commander";
import { defineExport } from "./audit/export.js";
import { defineHead } from "./audit/head.js";
import { definePrune } from "./audit/prune.js";
import { defineShow } from "./audit/show.js";
import { defineStats } from "./audit/stats.js";
import { defineTail } from "./audit/tail.js";
import { defineVerify } from "./audit/verify.js";

export function define(program: Command): void {
  const audit = program.command("audit").description("read, check and prune the audit log");
  defineTail(audit);
  defineShow(audit);
  defineStats(audit);
  defineExport(audit);
  defineVerify(audit);
  defineHead(audit);
  definePrune(audit);
}
