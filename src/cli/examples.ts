// The worked examples that each command's `--help` and the command reference show.

import type { Command } from "commander";

/** An example is a sentence that says what it does, and the command line that does it. */
type Example = readonly [purpose: string, commandLine: string];

const SERVER = "npx -y @modelcontextprotocol/server-filesystem ~/project";

/** The examples of each command, by its full name. A test fails if a command has none. */
export const EXAMPLES: Readonly<Record<string, readonly Example[]>> = {
  gatekeeper: [
    ["Protect the servers that your MCP clients already have.", "gatekeeper install"],
    ["Watch their calls as they happen.", "gatekeeper audit tail --follow"],
  ],
  "gatekeeper wrap": [
    ["Run the filesystem server under your policy.", `gatekeeper wrap --name files -- ${SERVER}`],
    [
      "Connect to a remote server, with a token from the environment.",
      `gatekeeper wrap --url https://example.com/mcp --header 'Authorization: Bearer \${TOKEN}'`,
    ],
  ],
  "gatekeeper home-assistant": [
    ["Serve a simulated home, which needs no token.", "gatekeeper home-assistant --demo"],
  ],
  "gatekeeper serve": [
    [
      "Offer the servers in team.yaml at http://127.0.0.1:8080/mcp.",
      "gatekeeper serve --policy team.yaml --listen 8080",
    ],
  ],
  "gatekeeper key": [
    ["Make a key for ada, who is an administrator.", "gatekeeper key ada --role admin"],
  ],
  "gatekeeper login": [
    ["Sign in through your browser.", "gatekeeper login https://example.com/mcp"],
  ],
  "gatekeeper install": [
    ["Find your clients' configs, show each change, and ask.", "gatekeeper install"],
    [
      "Wrap Cursor's servers only, and ask before any call that may change something.",
      "gatekeeper install --config ~/.cursor/mcp.json --policy cautious",
    ],
  ],
  "gatekeeper uninstall": [["Restore every config without asking.", "gatekeeper uninstall --yes"]],
  "gatekeeper doctor": [
    [
      "Check gatekeeper, and start each wrapped server of this project to see it answer.",
      "gatekeeper doctor --config .mcp.json",
    ],
  ],
  "gatekeeper describe": [
    [
      "List a server's tools, with the tier that the read-only policy gives each.",
      `gatekeeper describe --policy read-only -- ${SERVER}`,
    ],
  ],
  "gatekeeper policy": [["Check the policy that is in use.", "gatekeeper policy check"]],
  "gatekeeper policy check": [
    ["Check a draft.", "gatekeeper policy check draft.yaml"],
    [
      "Also check that the tools and arguments that it names exist on a server.",
      `gatekeeper policy check draft.yaml -- ${SERVER}`,
    ],
  ],
  "gatekeeper policy explain": [
    [
      "See what would happen if the model read an SSH key. Nothing is run.",
      `gatekeeper policy explain read_text_file '{"path":"~/.ssh/id_ed25519"}'`,
    ],
  ],
  "gatekeeper policy test": [
    ["Run the cases in draft.test.yaml against draft.yaml.", "gatekeeper policy test draft.yaml"],
  ],
  "gatekeeper policy replay": [
    [
      "See which of last week's calls a draft would have decided differently.",
      "gatekeeper policy replay draft.yaml --since 7d",
    ],
  ],
  "gatekeeper policy suggest": [
    [
      "Draft a policy with a rule for each tool of a server.",
      `gatekeeper policy suggest -- ${SERVER} > draft.yaml`,
    ],
    [
      "Draft a policy that allows only what was used in the last 30 days.",
      "gatekeeper policy suggest --from-audit --since 30d > draft.yaml",
    ],
  ],
  "gatekeeper policy convert": [
    [
      "Save the converted policy as home.yaml.",
      "gatekeeper policy convert config.yaml > home.yaml",
    ],
  ],
  "gatekeeper policy schema": [
    ["Save the schema for your editor.", "gatekeeper policy schema > policy.schema.json"],
  ],
  "gatekeeper status": [
    ["See which servers are running, and whether a call waits for you.", "gatekeeper status"],
  ],
  "gatekeeper console": [
    ["Print a link to the page, on the same port each time.", "gatekeeper console --port 4747"],
  ],
  "gatekeeper approvals": [
    ["See the waiting calls and their ids.", "gatekeeper approvals list"],
    ["Let one of them run.", "gatekeeper approvals approve 3f9a1c07"],
  ],
  "gatekeeper approvals list": [
    ["See the waiting calls and their ids.", "gatekeeper approvals list"],
  ],
  "gatekeeper approvals approve": [
    ["Let this call run once.", "gatekeeper approvals approve 3f9a1c07"],
    [
      "Also allow further calls to its tool for ten minutes.",
      "gatekeeper approvals approve 3f9a1c07 --for 10m",
    ],
  ],
  "gatekeeper approvals deny": [
    ["Refuse this call. The model is told that you did.", "gatekeeper approvals deny 3f9a1c07"],
  ],
  "gatekeeper approvals revoke": [
    ["End an approval before its time is up.", "gatekeeper approvals revoke 3f9a1c07"],
  ],
  "gatekeeper audit": [["See the latest calls.", "gatekeeper audit tail"]],
  "gatekeeper audit tail": [
    ["Watch calls as they happen.", "gatekeeper audit tail --follow"],
    ["See the last five prohibited calls.", "gatekeeper audit tail --verdict prohibited -n 5"],
  ],
  "gatekeeper audit show": [["See all that was recorded in row 12.", "gatekeeper audit show 12"]],
  "gatekeeper audit stats": [
    ["See which tools were used in the last week.", "gatekeeper audit stats --since 7d"],
  ],
  "gatekeeper audit export": [
    [
      "Save the last 30 days for a spreadsheet.",
      "gatekeeper audit export --since 30d --format csv > calls.csv",
    ],
  ],
  "gatekeeper audit verify": [
    ["Check the whole log.", "gatekeeper audit verify"],
    [
      "Also check that it still contains a checkpoint that you saved earlier.",
      'gatekeeper audit verify --expect "$(cat checkpoint.txt)"',
    ],
  ],
  "gatekeeper audit head": [
    ["Save a checkpoint, to copy to another machine.", "gatekeeper audit head > checkpoint.txt"],
  ],
  "gatekeeper audit prune": [
    ["Remove the rows that are more than 90 days old.", "gatekeeper audit prune --before 90d"],
  ],
  "gatekeeper pins": [["See what any server has changed.", "gatekeeper pins diff"]],
  "gatekeeper pins list": [["See which servers have changed a tool.", "gatekeeper pins list"]],
  "gatekeeper pins diff": [
    ['See what the server "files" has changed.', "gatekeeper pins diff files"],
  ],
  "gatekeeper pins accept": [
    ["Accept the new definition of one tool.", "gatekeeper pins accept files write_file"],
  ],
  "gatekeeper pins forget": [
    ['Trust whatever the server "files" offers next.', "gatekeeper pins forget files"],
  ],
  "gatekeeper marks": [["See which marks are set.", "gatekeeper marks list"]],
  "gatekeeper marks list": [
    ["See which call set each mark, and when it expires.", "gatekeeper marks list"],
  ],
  "gatekeeper marks clear": [
    ['Clear the mark "untrusted" after starting a new chat.', "gatekeeper marks clear untrusted"],
  ],
  "gatekeeper pause": [["Stop the model from using any wrapped server.", "gatekeeper pause"]],
  "gatekeeper resume": [["Let the policy decide calls again.", "gatekeeper resume"]],
  "gatekeeper classify": [
    ["Classify one message.", 'gatekeeper classify "drop the temporary table"'],
    [
      "Correct the label of a message, for one chat.",
      'gatekeeper classify --chat support --teach REQUEST "kill the stuck job"',
    ],
  ],
  "gatekeeper train": [
    ["Add your labelled examples to the classifier.", "gatekeeper train examples.csv"],
  ],
};

/** Returns the words that run a command, such as "gatekeeper audit tail". */
export function fullName(command: Command): string {
  return command.parent ? `${fullName(command.parent)} ${command.name()}` : command.name();
}

/** Returns a command and all commands below it, in the order of `--help`. */
export function allCommands(command: Command): Command[] {
  return [command, ...command.commands.flatMap(allCommands)];
}

/** Returns a command's examples as shell text, each with its purpose as a comment. */
export function examplesText(command: Command): string {
  const examples = EXAMPLES[fullName(command)] ?? [];
  return examples.map(([purpose, commandLine]) => `# ${purpose}\n${commandLine}`).join("\n\n");
}

/** Ends the `--help` of every command in the program with that command's examples. */
export function addExamplesToHelp(program: Command): void {
  program.addHelpText("afterAll", ({ command }) => {
    const indented = examplesText(command).replace(/^(?=.)/gm, "  ");
    return `\nExamples:\n${indented}`;
  });
}
