// The command-line clients of GitHub and GitLab.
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
import { type Arguments, has, optionText, valuesOf } from "../arguments.js";
import type { Action } from "../invocation.js";
import { repositoryIn } from "../placement.js";
import type { Analysis, Program, Programs } from "../program.js";
import { part, read, text, writeTree } from "../roles.js";

const FIELDS = "-f --raw-field -F --field";
const ACCESS_ROUTE =
  /\/(?:collaborators|keys|hooks|secrets|protection|rulesets|memberships|transfer)(?:\/|$)/;
/** What is deleted at these routes is a mark that can be set again. */
const ROUTINE_ROUTE =
  /\/(?:labels|reactions|assignees|requested_reviewers|starred|subscription|caches)\b/;

/** Gives an effect the repository that the first operand names, as `owner/name` or in a link. */
function onRepository(effect: Effect, isLinkOnly = false): Analysis {
  return ({ operands }) => {
    const written = operands[0]?.text ?? "";
    const repository = isLinkOnly && !written.includes("://") ? undefined : repositoryIn(written);
    return [act(repository ? { ...effect, repository } : effect)];
  };
}

function apiEffect(method: string, route: string, args: Arguments): Effect {
  if (route === "graphql") {
    const query = valuesOf(args, FIELDS).find(({ text }) => text.startsWith("query="))?.text ?? "";
    if (!/^query=\s*mutation\b/.test(query)) {
      return reads("data on GitHub or GitLab", "external");
    }
    return /\bdelete[A-Z]/.test(query)
      ? destroys("data on GitHub or GitLab")
      : sends("GitHub or GitLab", "message");
  }
  const target = shown(route);
  if (method === "GET" || method === "HEAD") {
    return reads(target, "external");
  }
  if (method === "DELETE" && !ROUTINE_ROUTE.test(route)) {
    return destroys(target);
  }
  if (ACCESS_ROUTE.test(route)) {
    return elevates(`changes who has access, at ${target}`);
  }
  const isPublic = valuesOf(args, FIELDS).some(({ text }) =>
    /^(?:private=false|visibility=public)$/.test(text),
  );
  if (isPublic || /^gists$|\/releases$/.test(route)) {
    return publishes(target);
  }
  return /\/(?:comments|issues|pulls|reviews|replies|notes)$/.test(route)
    ? sends(target, "message")
    : writes(target);
}

function api(args: Arguments): Action[] {
  const route = args.operands[0]?.text.replace(/^(?:https:\/\/[^/]+)?\/|\?.*/gs, "") ?? "";
  const implied = has(args, `${FIELDS} --input`) ? "POST" : "GET";
  const method = optionText(args, "-X --method")?.toUpperCase() ?? implied;
  const repository = /^repos\/([\w.-]+\/[\w.-]+)/.exec(route)?.[1];
  return [act({ ...apiEffect(method, route, args), ...(repository && { repository }) })];
}

function under(nouns: string, verbs: string): string {
  return nouns
    .split(" ")
    .flatMap((noun) => verbs.split(" ").map((verb) => `${noun} ${verb}`))
    .join(", ");
}

const REPOSITORY = "-R --repo";
const TEXTS: Program = {
  valued:
    "-t --title -b --body -m --message --description -n --notes -l --label -a --assignee -B --base -H --head",
  options: { "-F --body-file --notes-file": read },
};

export const GITHUB: Programs = {
  "gh, glab": {
    repository: REPOSITORY,
    valued: "--json -q --jq --template -L --limit",
    subcommands: {
      [under("issue pr mr", "view list status diff checks")]: {
        analyse: onRepository(reads("issues or pull requests", "external"), true),
      },
      [`search, ${under("run release gist", "view list")}`]: {
        effect: reads("text on GitHub or GitLab", "external"),
      },
      [under("issue pr mr", "create comment note review edit")]: {
        ...TEXTS,
        analyse: onRepository(sends("an issue or a pull request", "message"), true),
      },
      [under("issue pr mr", "close reopen ready lock unlock checkout")]: {
        analyse: onRepository(writes("an issue or a pull request"), true),
      },
      "pr merge, mr merge": {
        ...TEXTS,
        analyse: onRepository(writes("a pull request's base branch"), true),
        cases: [
          {
            with: "--admin",
            analyse: onRepository(elevates("merges past the branch's protection"), true),
          },
        ],
      },
      [under("issue release gist project codespace", "delete")]: {
        effect: destroys("data on GitHub or GitLab, with {command} {operands}"),
      },
      "release delete-asset": { effect: destroys("a file of the release {operands}") },
      [`${under("label", "create edit delete")}, ${under("run", "cancel rerun delete")}, workflow run, cache delete, variable set, variable delete, release edit`]:
        {
          effect: writes("data on GitHub or GitLab"),
        },
      "release create, release upload": {
        ...TEXTS,
        effect: publishes("a release"),
        first: [text],
        operands: part(/^([^#]+)/, read),
        cases: [{ with: "-d --draft", effect: writes("a draft of a release") }],
      },
      "gist create, gist new, snippet create": {
        valued: "-d --desc -f --filename",
        effect: sends("a gist that anyone with its link can read", "publish", "upload"),
        operands: read,
      },

      "repo view, repo list": { analyse: onRepository(reads("a repository's page", "external")) },
      "repo clone": { first: [text, writeTree], analyse: onRepository(reads("a repository")) },
      "repo create, repo fork, repo sync": {
        valued: "-d --description -s --source",
        analyse: onRepository(writes("a repository")),
        cases: [
          { with: "--public", analyse: onRepository(publishes("a public repository")) },
          { with: "--force", analyse: onRepository(destroys("a branch's own history")) },
        ],
      },
      "repo edit, repo rename": {
        valued: "--visibility -d --description",
        analyse: onRepository(writes("a repository's settings")),
        cases: [
          {
            with: "--visibility",
            analyse: onRepository(elevates("changes who can see a repository")),
          },
          { with: "--visibility=public", analyse: onRepository(publishes("a repository")) },
        ],
      },
      "repo delete": { analyse: onRepository(destroys("a repository")) },
      "repo archive, repo transfer": {
        analyse: onRepository(elevates("changes who can work on a repository")),
      },
      "secret set": {
        valued: "-b --body -e --env",
        options: { "-f --env-file": read },
        effect: elevates("changes the secret {operands}"),
      },
      "secret delete, secret remove": { effect: destroys("the secret {operands}") },
      [`${under("ssh-key gpg-key", "add delete")}, repo deploy-key add, repo deploy-key delete`]: {
        effect: elevates("changes which keys have access, with {command}"),
      },
      "auth token": { effect: reveals("the login's token") },
      "auth status": { cases: [{ with: "-t --show-token", effect: reveals("the login's token") }] },
      api: {
        valued: "-X --method -H --header -f --raw-field --hostname -t",
        options: { "--input": read, "-F --field": part(/^[^=]+=@(.+)/s, read) },
        analyse: api,
      },
    },
  },
};
