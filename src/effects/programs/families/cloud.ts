// The large clouds, and the tools that manage infrastructure.
// A command is judged by its verb, so that services need not be listed.
import { sendTo } from "../../address.js";
import type { Effect } from "../../effect.js";
import {
  act,
  destroys,
  elevates,
  publishes,
  reads,
  reveals,
  sends,
  shown,
  writes,
} from "../actions.js";
import { type Arguments, has, joined } from "../arguments.js";
import type { Action, Word } from "../invocation.js";
import { isAnchored } from "../paths.js";
import type { Analysis, Program, Programs } from "../program.js";
import { all, destroyTree, part, path, read, readTree, write, writeTree } from "../roles.js";

const LONGEST_PHRASE = 4;
const READS =
  /^(?:batch-get|get|list|ls|describe|show|read|head|scan|query|search|lookup|filter|tail|logs|wait|validate|simulate|generate|check|test|preview|info|exists)(?:-|$)/;
const DELETES =
  /^(?:batch-|admin-|force-)?(?:delete|destroy|terminate|purge|rm|deregister|schedule-key-deletion)(?:-|$)/;
const CHANGES =
  /^(?:batch-|admin-)?(?:change|upload|send|publish|remove|create|add|put|set|update|attach|detach|modify|authorize|revoke|reset|deploy|up|start|stop|restart|reboot|run|invoke|enable|disable)(?:-|$)/;
/** What these delete is one entry, or a mark that can be set again. */
const ROUTINE =
  /\b(?:delete-(?:item|message|tags|message-batch)|(?:config|configure|extension|components|tag) .*)$/;
const ACCESS =
  /\b(?:iam|role|ad|organizations|sso-admin)\b|-(?:policy|acl|permission|access-block)\b|\bauthorize-security-group|\b(?:firewall-rules?|nsg rule)\b|\bstop-logging\b/;
const SECRET =
  /\b(?:get-secret-value|get-session-token|get-login-password|get-authorization-token|export-credentials|assume-role|print-(?:access|identity)-token|get-access-token|versions access|secret (?:show|download)|keys list|credential show|show-connection-string|list-publishing-\w+)\b/;
const STORAGE_DOMAINS: ReadonlyMap<string, string> = new Map([
  ["s3", "s3.amazonaws.com"],
  ["gs", "storage.googleapis.com"],
]);
const MESSAGES = /^(?:ses(?:v2)? send-|sns publish)/;
const RELEASES = /\b(?:deploy|update-function-code|create-deployment|webapp up)\b/;

/** Tells an effect from the verb in a command such as `gcloud compute instances delete x`. */
function effectOfVerb(args: Arguments): Effect | undefined {
  const [program, ...subcommands] = args.command.split(" ");
  const words = [...subcommands, ...args.operands.map(({ text }) => text)];
  if (words.length === 0 || words.at(-1) === "help") {
    return undefined;
  }
  const index = words.findIndex(isVerb);
  const verb = words[index] ?? "";
  const phrase = words.slice(0, index < 0 ? LONGEST_PHRASE : index + 1).join(" ");
  // Only the word after the verb is shown, since a later one may be a password.
  const subject = `${program} ${shown(words.slice(0, index + 2).join(" "))}`;
  if ((SECRET.test(phrase) && !phrase.startsWith("iam ")) || revealsValue(args)) {
    return reveals(`a credential, with ${program} ${shown(phrase)}`);
  }
  if (READS.test(verb)) {
    return reads("cloud resources");
  }
  if (DELETES.test(verb) && !ROUTINE.test(phrase)) {
    return destroys(`cloud resources, with ${subject}`);
  }
  if (MESSAGES.test(phrase)) {
    return sends(`the recipients of ${program} ${shown(phrase)}`, "message");
  }
  if (ACCESS.test(phrase)) {
    return elevates(`changes who has access, with ${subject}`);
  }
  return RELEASES.test(phrase)
    ? publishes(`a deployment, with ${subject}`)
    : writes("cloud resources");
}

/** The first word is a service, which may be named like a verb: `gcloud run`, `aws logs`. */
function isVerb(word: string, index: number, words: readonly string[]): boolean {
  const isService = index === 0 || (index === 1 && /^(?:alpha|beta)$/.test(words[0] ?? ""));
  return !isService && (READS.test(word) || DELETES.test(word) || CHANGES.test(word));
}

function revealsValue(args: Arguments): boolean {
  return (
    has(args, "--with-decryption") ||
    /^configure get \S*(?:secret|token)/.test(joined(args.operands))
  );
}

const byVerb: Analysis = (args) => {
  const effect = effectOfVerb(args);
  const files = [...args.operands, ...args.options.flatMap(({ value }) => value ?? [])];
  return [
    ...(effect ? [act(effect)] : []),
    ...files.flatMap((word) => part(/^fileb?:\/\/(.+)/s, read)(word, args)),
  ];
};

function isStored({ text }: Word): boolean {
  return !isAnchored(text) && /^[\w-]{2,}:/.test(text);
}

/** Returns the host of a bucket, or the name of an rclone remote. */
function storageHost(location: string): string {
  const [, scheme = "", bucket = ""] = /^([\w-]+):(?:\/\/([^/]*))?/.exec(location) ?? [];
  const domain = STORAGE_DOMAINS.get(scheme);
  return domain === undefined ? `${scheme}.remote` : `${bucket}.${domain}`;
}

function transfer(args: Arguments): Action[] {
  const sources = args.operands.slice(0, -1);
  const target = args.operands.at(-1);
  if (target === undefined || sources.length === 0) {
    return [];
  }
  const isTree = has(args, "-r -R --recursive") || /sync$|^rclone/.test(args.command);
  const reading = isTree ? readTree : read;
  const role = /(?:mv|move)$/.test(args.command) ? all(reading, path("write", "move")) : reading;
  const local = sources.filter((word) => !isStored(word));
  const taken = local.flatMap((word) => role(word, args));
  const mirrors =
    args.command === "rclone sync" ||
    has(args, "--delete -d --delete-unmatched-destination-objects");
  if (!isStored(target)) {
    const writing = isTree ? writeTree : write;
    return [...taken, ...(mirrors ? destroyTree : writing)(target, args)];
  }
  const sent =
    local.length > 0 ? sendTo(storageHost(target.text), ["upload"]) : writes(shown(target.text));
  const lost = destroys(`the files in ${shown(target.text)} that the source lacks`);
  return [...taken, act(sent), ...(mirrors ? [act(lost)] : [])];
}

const TRANSFERS: Program = {
  valued: "--exclude --include --acl --content-type --cache-control --storage-class -x",
  analyse: transfer,
};
const DELETES_STORED: Program = {
  valued: "--exclude --include",
  effect: destroys("the stored files {operands}"),
};
const DESTROYS_ALL: Program = { effect: destroys("the infrastructure that {command} manages") };
const APPLIES: Program = { effect: publishes("changes to infrastructure") };

export const CLOUD: Programs = {
  "aws, awscli": {
    valued: "--profile --region --output --query --endpoint-url",
    analyse: byVerb,
    subcommands: {
      "s3 cp, s3 mv, s3 sync": TRANSFERS,
      "s3 rm, s3 rb": DELETES_STORED,
      s3: { analyse: byVerb },
    },
  },
  gcloud: {
    valued: "--project --account --format --filter --region --zone --configuration",
    analyse: byVerb,
    subcommands: {
      "storage cp, storage mv, storage rsync": TRANSFERS,
      "storage rm": DELETES_STORED,
      storage: { analyse: byVerb },
    },
  },
  "az, doctl, hcloud, linode-cli, oci, ibmcloud, openstack": {
    valued: "-n --name -g --resource-group --subscription -o --output --query",
    analyse: byVerb,
  },
  gsutil: {
    valued: "-o -h -u",
    stopsAtOperand: true,
    subcommands: {
      "cp, mv, rsync": TRANSFERS,
      "rm, rb": DELETES_STORED,
      "iam ch, iam set, acl ch, acl set": {
        effect: elevates("changes who has access to a bucket"),
      },
    },
  },
  bq: {
    subcommands: {
      rm: { effect: destroys("the data set or table {operands}") },
      query: {
        analyse: ({ operands }) =>
          operands.length > 0 ? [{ kind: "sql", text: joined(operands), dialect: "mysql" }] : [],
      },
    },
  },
  rclone: {
    valued: "--config --transfers",
    subcommands: {
      "copy, copyto, move, moveto, sync": { ...TRANSFERS, dryRun: "-n" },
      "delete, deletefile, purge, cleanup": { ...DELETES_STORED, dryRun: "-n" },
      "config show, config dump": { effect: reveals("rclone's credentials") },
    },
  },

  "terraform, tofu, terragrunt": {
    hasLongSingleDash: true,
    folder: "-chdir",
    valued: "-var -var-file -target",
    subcommands: {
      "destroy, run-all destroy": DESTROYS_ALL,
      "apply, run-all apply": {
        effect: writes("infrastructure"),
        // A saved plan is applied without a question, too.
        cases: [
          { with: "-auto-approve", ...APPLIES },
          { matching: /./, ...APPLIES },
          { with: "-destroy", ...DESTROYS_ALL },
        ],
      },
      "state rm, state push, workspace delete, force-unlock": {
        effect: destroys("a part of the infrastructure's state"),
      },
    },
  },
  pulumi: {
    valued: "-s --stack",
    cases: [{ with: "--show-secrets", effect: reveals("the stack's secrets") }],
    subcommands: {
      "destroy, down, stack rm": { ...DESTROYS_ALL, dryRun: "--preview-only" },
      "up, update": {
        effect: writes("infrastructure"),
        cases: [{ with: "-y --yes -f --skip-preview", ...APPLIES }],
      },
    },
  },
  "cdk, aws-cdk, cdktf, sam, serverless, sls, sst": {
    subcommands: { "destroy, delete, remove": DESTROYS_ALL, deploy: APPLIES },
  },
};
