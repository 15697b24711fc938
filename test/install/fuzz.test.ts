import fc from "fast-check";
import { applyEdits } from "../../src/install/entry.js";
import { jsonEntries } from "../../src/install/jsonc.js";
import { isRemote, remoteEdits } from "../../src/install/remote.js";
import { tomlEntries } from "../../src/install/toml.js";
import { wordsOf, wrapEdits } from "../../src/install/wrapping.js";
import { damaged, holds } from "../support/fuzz.js";

const LAUNCHER = { node: "/bin/node", script: "/bin/gatekeeper.js", flagsFor: () => [] };

test.each([
  [
    "JSON",
    jsonEntries,
    '{ "servers": { // mine\n "a": { "command": "one", "args": ["x", "y",] },\n "b": { "command": "two" },\n "c": { "type": "http", "url": "http://u", "headers": { "A": "b" } } } }',
  ],
  [
    "TOML",
    tomlEntries,
    '[mcp_servers]\nb = { command = "two" }\nc.url = "http://u"\nc.http_headers = { A = "b" }\n[mcp_servers.a] # mine\ncommand = "one"\nargs = ["x", "y"]\n',
  ],
])(
  "a damaged %s config is refused by its line, or still has every server after wrapping",
  (_, entriesIn, source) =>
    holds(fc.constant(source).chain(damaged), (text) => {
      let before;
      try {
        before = entriesIn(text);
      } catch (error) {
        expect(error.message).toMatch(/^line \d+ is not valid/);
        return;
      }
      const edits = before.flatMap((entry) =>
        isRemote(entry) ? remoteEdits(entry, LAUNCHER) : wrapEdits(text, entry, LAUNCHER),
      );
      const after = entriesIn(applyEdits(text, edits));
      expect(after.map(({ name }) => name)).toEqual(before.map(({ name }) => name));
      const squeezed = (words) => words.join("").replace(/\s/g, "");
      for (const [at, entry] of before.entries()) {
        expect(squeezed(wordsOf(after[at])).endsWith(squeezed(wordsOf(entry)))).toBe(true);
      }
    }),
);
