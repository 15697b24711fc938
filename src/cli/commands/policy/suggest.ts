// gatekeeper policy suggest: drafts a policy from a server's tools or from the audit log.

import type { Command } from "commander";
import { pagesAfter } from "../../../audit/read.js";
import { loadPolicy } from "../../../policy/load/load.js";
import { RecordedCalls } from "../../../workbench/recorded-calls.js";
import { suggestFromOffer } from "../../../workbench/suggest.js";
import { suggestFromUsage } from "../../../workbench/usage.js";
import { UsageError } from "../../output/exit.js";
import { type JsonFlag, jsonOption, print } from "../../output/print.js";
import { type RemoteFlags, withRemoteOptions } from "../../remote-options.js";
import { describeTarget } from "../../runtime/describe-server.js";
import { withSharedState } from "../../runtime/shared-state.js";
import { type FilterFlags, withFilters } from "../audit/rows.js";
import { offlineSettings } from "./offline.js";

interface SuggestFlags extends FilterFlags, JsonFlag, RemoteFlags {
  readonly fromAudit?: boolean;
}

export function defineSuggest(policy: Command): void {
  withFilters(withRemoteOptions(policy.command("suggest")))
    .description("draft a policy from a server's tools or from the audit log")
    .usage("[options] -- <server command> | --from-audit [filters]")
    .argument("[command...]", "the server's command and its arguments")
    .option("--from-audit", "allow only what the audit log shows was used")
    .addOption(jsonOption())
    .action(suggest);
}

async function suggest(words: string[], flags: SuggestFlags): Promise<void> {
  const show = (policy: string): Promise<void> => print(flags, { policy }, () => policy.trimEnd());
  if (!flags.fromAudit) {
    return show(suggestFromOffer(await describeTarget(words, flags)));
  }
  if (words.length > 0) {
    throw new UsageError("--from-audit takes no command. Narrow it with --server NAME.");
  }
  return withSharedState(async ({ database, pins }) => {
    const recorded = new RecordedCalls(await pins.all());
    for await (const page of pagesAfter(database, 0, { ...flags, kind: "decision" })) {
      for (const row of page) {
        recorded.add(row);
      }
    }
    const { groups } = recorded;
    if (groups.length === 0) {
      throw new Error("the audit log has no allowed call to learn from.");
    }
    await show(await suggestFromUsage(groups, offlineSettings(loadPolicy("recommended"))));
  });
}
