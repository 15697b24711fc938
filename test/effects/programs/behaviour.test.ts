import fc from "fast-check";
import { behaviourOf } from "../../../src/effects/programs/behaviour.js";
import { catalogueOf } from "../../../src/effects/programs/catalogue.js";
import { UNKNOWN } from "../../../src/effects/programs/invocation.js";
import { KNOWN_PROGRAMS } from "../../../src/effects/programs/known.js";

function behaviour(line, hints = []) {
  return behaviourOf({ words: line.split(" ").map((text) => ({ text })) }, hints);
}

function effects(line, hints = []) {
  return behaviour(line, hints).actions.map(({ effect }) => effect);
}

function joined(words) {
  return words.map(({ text }) => text).join(" ");
}

describe("the words of a command", () => {
  test.each([
    ["git -C app push", "git push -C app"],
    [
      "docker --context prod compose -f a.yaml up -d",
      "docker compose up -d --context prod -f a.yaml",
    ],
    ["aws --profile dev ec2 describe-vpcs", "aws ec2 describe-vpcs --profile dev"],
    ["gatekeeper approvals --home x approve 7", "gatekeeper approvals approve 7 --home x"],
    ["acme --fast deploy", "acme --fast deploy"],
  ])("`%s` is put in the order `%s`", (line, expected) => {
    expect(joined(behaviour(line).words)).toBe(expected);
  });

  test.each(["npx -y gatekeeper@latest resume", "node /opt/app/bin/gatekeeper.js resume"])(
    "`%s` runs gatekeeper",
    (line) => {
      expect(behaviour(line).actions.map(({ words }) => joined(words))).toEqual([
        "gatekeeper resume",
      ]);
    },
  );
});

describe("a policy's hint", () => {
  const hints = [
    { command: ["acme"], operands: "read" },
    { command: ["acme", "deploy"], effect: "send", traits: ["publish"] },
    { command: ["git", "push"], effect: "write" },
  ];

  test("gives its role to each operand", () => {
    expect(effects("./bin/acme -v a.txt", hints)).toEqual([{ verb: "read", path: "a.txt" }]);
  });

  test("wins over a hint that names fewer words", () => {
    expect(effects("acme --fast deploy web", hints)).toMatchObject([
      { verb: "send", traits: ["publish"] },
    ]);
  });

  test("takes the place of what is known about that command, and about no other", () => {
    expect(effects("git -C app push --force", hints)).toMatchObject([{ verb: "write" }]);
    expect(effects("git reset --hard", hints)).toMatchObject([{ verb: "destroy" }]);
  });
});

test("an unknown program reads the arguments that are plainly paths", () => {
  const words = ["acme", "/etc/a", "--in=~/b c", "src/d", "https://example.com/e", "see /etc/f"];
  const { actions } = behaviourOf({ words: words.map((text) => ({ text })) }, []);
  expect(actions.map(({ effect }) => effect.path)).toEqual(["/etc/a", "~/b c"]);
});

test.each([
  ["docker volume rm data", "the volume data"],
  ["git push -f origin main", "the history of the remote branch main"],
  ["systemctl stop nginx", "changes a service, with systemctl stop nginx"],
  ["curl -X DELETE https://me:pw@example.com/a?key=1", "what is at https://example.com/a"],
])("`%s` is described as: %s", (line, what) => {
  expect(effects(line).at(-1).what).toBe(what);
});

test("a program that is described twice is an error", () => {
  expect(() => catalogueOf([{ "a, b": {} }, { b: {} }])).toThrow('"b" is described twice');
});

test("no arguments make a known command throw, or lose one of its words", () => {
  const commandsIn = (catalogue) =>
    [...catalogue].flatMap(([name, { subcommands, syntax }]) => [
      { names: [name], options: [...syntax.valued] },
      ...commandsIn(subcommands).map((inner) => ({ ...inner, names: [name, ...inner.names] })),
    ]);
  const odd = ["", "-", "--", "-rf", "{}", ";", "(", "!", "~", "a:b", "constructor", UNKNOWN];
  const lines = fc.constantFrom(...commandsIn(KNOWN_PROGRAMS)).chain(({ names, options }) => {
    const word = fc.oneof(fc.constantFrom(...odd, ...options), fc.string());
    return fc.array(word, { maxLength: 6 }).map((rest) => [...names, ...rest]);
  });
  fc.assert(
    fc.property(lines, fc.option(fc.string(), { nil: undefined }), (line, stdin) => {
      const { words } = behaviourOf({ words: line.map((text) => ({ text })), stdin }, []);
      expect(words.map(({ text }) => text).sort()).toEqual([...line].sort());
    }),
    { seed: 1, numRuns: 3000 },
  );
});
