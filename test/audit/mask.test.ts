import { maskArguments } from "../../src/audit/mask.js";

const masked = (args) => JSON.parse(maskArguments(JSON.stringify(args), args, []));

test.each([
  { password: "hush" },
  { ghp_hushhushhushhushhush: 1 },
  { url: "https://example.com/?q=a%20ghp_hushhushhushhushhush" },
  { nested: [{ apiKey: "hush" }] },
  { "X-Auth-Token": "hush" },
  { code: "hush" },
  { client_secret: { any: "hush" } },
  { headers: [{ name: "Authorization", value: "hush" }] },
  { url: "postgres://me:hush@db/x" },
  { url: "https://example.com/?access_token=hush&a=1" },
  { command: "curl -H 'Authorization: Bearer hushhushhush'" },
  { command: "mysql --password hush" },
  { command: "mysql -u root -phush; sshpass -p hush ssh x; curl -u bob:hush x" },
  { command: "DB_PASS=hush STRIPE_KEY=hush curl -H 'Cookie: session=hush'" },
  { url: "postgres://me:a@hush@db/x" },
  { xml: "<password>hush</password>" },
  { text: "ghp_hushhushhushhushhush" },
])("the secret in %j is masked", (args) => {
  expect(JSON.stringify(masked(args))).not.toContain("hush");
});

test("a numeric code is masked, and what only sounds secret is kept", () => {
  expect(masked({ pin: 1234, code: 4321 })).toEqual({ pin: "[masked]", code: "[masked]" });
  const harmless = {
    max_tokens: 5,
    key: "colour",
    author: "Ada",
    code: "print(1)",
    country_code: "NO",
  };
  expect(masked(harmless)).toEqual(harmless);
});

test("a long text is stored as its ends and its hash", () => {
  const { text } = masked({ text: `start${"x".repeat(1e6)}end` });
  expect(text).toMatch(
    /^startx+\[… \d+ characters not shown …\]x+end \[sha256 of the whole: \w{64}\]$/,
  );
});
