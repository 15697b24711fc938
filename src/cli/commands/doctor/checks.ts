// Defines the checks that `doctor` runs on gatekeeper itself.
import { statSync } from "node:fs";
import { pagesAfter } from "../../../audit/read.js";
import { verifyLog } from "../../../audit/verify.js";
import { Classifier } from "../../../intent/classifier.js";
import { formatProblem } from "../../../policy/error.js";
import type { Policy } from "../../../policy/policy.js";
import type { SharedState } from "../../../state/shared-state.js";
import { formatDuration } from "../../../text/quantity.js";
import { lint } from "../../../workbench/lint.js";
import { lintCredentialGuard } from "../../../workbench/lint-credentials.js";
import { count } from "../../output/print.js";
import { chosenPolicy } from "../policy/chosen.js";

export interface Diagnosis {
  readonly status?: "ok" | "note" | "failed";
  readonly detail: string;
  readonly fix?: string;
}

export interface Check {
  readonly name: string;
  readonly run: () => Promise<Diagnosis>;
  /** The user is shown this advice if `run` throws. */
  readonly remedy: string;
}

/** The MCP SDKs give up on a request after this long, with error -32001. */
const CLIENT_TIMEOUT_MS = 60_000;

export function ownChecks(shared: SharedState, reference: string | undefined): Check[] {
  const model = (): string | undefined => {
    try {
      return chosenPolicy(reference).classifier.model;
    } catch {
      return undefined;
    }
  };
  return [
    { name: "Node", run: checkNode, remedy: "Install Node 20.17 or later." },
    {
      name: "Database",
      run: () => checkDatabase(shared),
      remedy: `Make sure that ${shared.database.folder} is yours and that its disk has room. To start a new log, move gatekeeper.db*, audit.key and audit.head out of it.`,
    },
    {
      name: "Policy",
      run: async () => diagnosePolicy(chosenPolicy(reference)),
      remedy: "Correct that line. Until then no wrapper starts.",
    },
    {
      name: "Model",
      run: async () => {
        const classifier = await Classifier.load({ model: model(), home: shared.database.folder });
        await classifier.classify("Is this working?");
        return { detail: `${classifier.modelId} loads and runs` };
      },
      remedy:
        "Install gatekeeper again, or correct classifier.model. Until then each rule that needs it applies.",
    },
    {
      name: "Recent calls",
      run: () => checkRecentCalls(shared),
      remedy: "See the database above.",
    },
  ];
}

async function checkNode(): Promise<Diagnosis> {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 17)) {
    throw new Error(`${process.version} is too old.`);
  }
  return { detail: process.version };
}

async function checkDatabase({ database, pause }: SharedState): Promise<Diagnosis> {
  await database.write(async () => undefined);
  const verification = await verifyLog(database);
  if (!verification.ok) {
    throw new Error(`the audit log is broken: ${verification.problem}.`);
  }
  if (await pause.isOn()) {
    return { status: "note", detail: "all calls are paused", fix: 'Run "gatekeeper resume".' };
  }
  if (process.platform !== "win32" && statSync(database.folder).mode & 0o077) {
    return {
      status: "note",
      detail: "others can look into its folder",
      fix: `Run: chmod 700 ${database.folder}`,
    };
  }
  return {
    detail: `${database.name} can be written, and its ${count(verification.rows, "row")} verify`,
  };
}

export async function diagnosePolicy(policy: Policy): Promise<Diagnosis> {
  const [file = ""] = policy.files;
  const [unguarded] = await lintCredentialGuard(policy);
  if (unguarded) {
    const fix = `Run "gatekeeper policy check ${file}" after the edit.`;
    return { status: "note", detail: formatProblem(unguarded), fix };
  }
  if (policy.approval.wait >= CLIENT_TIMEOUT_MS) {
    const detail = `${file} holds a call for ${formatDuration(policy.approval.wait)}, and most clients give up after 60s with error -32001`;
    return {
      status: "note",
      detail,
      fix: "Set approval.wait to 45s, or raise the client's timeout.",
    };
  }
  const faults = lint(policy).filter(({ kind }) => kind !== "note");
  return faults.length > 0
    ? {
        status: "note",
        detail: `${file} has ${count(faults.length, "rule")} without effect`,
        fix: `Run "gatekeeper policy check ${file}".`,
      }
    : { detail: `${file} loads` };
}

async function checkRecentCalls({ database }: SharedState): Promise<Diagnosis> {
  const since = new Date(Date.now() - 7 * 24 * 3_600_000).toISOString();
  const tools = new Set<string>();
  for await (const page of pagesAfter(database, 0, { since, verdict: "cancelled" })) {
    for (const { server, tool, kind, latency_ms } of page) {
      if (kind === "decision" || Number(latency_ms) > CLIENT_TIMEOUT_MS - 5000) {
        tools.add(`${tool} on ${server}`);
      }
    }
  }
  if (tools.size === 0) {
    return { detail: "no client gave up waiting (error -32001) in the last week" };
  }
  return {
    status: "note",
    detail: `a client gave up, as with error -32001, on ${[...tools].slice(0, 5).join(", ")}`,
    fix: "If the call waited for you, lower approval.wait below the client's timeout. If the server is slow, raise that timeout.",
  };
}
