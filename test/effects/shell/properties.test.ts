// Properties of the analysis that hold for any command line.
import fc from "fast-check";
import { analyseCommand } from "../../../src/effects/shell/analyse.js";
import { MAX_EFFECTS } from "../../../src/effects/shell/limits.js";

const RUNS = { seed: 7, numRuns: 500 };

const FRAGMENTS = [
  ..."\"'`$\\(){}[]<>|&;#=~*%@,\n\0",
  ..."$( ${ $(( <( << <<< && || 2>&1 $X $1 :- .. / -rf -c EOF a=".split(" "),
  ...["rm", "cd", "sh", "eval", "sudo", "xargs", "curl", "ssh h", "cat", "echo", "f()", "f"].map(
    spaced,
  ),
  ...["if", "; then", "; fi", "for X in", "while read X", "; do", "; done", "trap", "alias"].map(
    spaced,
  ),
  ...["Remove-Item", "iex", "del", "foreach", "set", "$env:X", "%X%", "C:\\a", ""].map(spaced),
];

const anyText = fc
  .array(fc.constantFrom(...FRAGMENTS), { maxLength: 30, size: "max" })
  .map((parts) => parts.join(""));

const NESTINGS = [
  (inner) => `(${inner}\n)`,
  (inner) => `{ ${inner}\n} 2>/dev/null`,
  (inner) => `echo "$( ${inner}\n)"`,
  (inner) => `X=$( ${inner}\n)`,
  (inner) => `cat <( ${inner}\n)`,
  (inner) => `make && { ${inner}\n} &`,
  (inner) => `make | { ${inner}\n}`,
  (inner) => `cd sub; ${inner}`,
  (inner) => `if make; then :; else ${inner}\nfi`,
  (inner) => `for i in 1; do ${inner}\ndone`,
  (inner) => `while make; do ${inner}\ndone`,
  (inner) => `case $X in a) ${inner}\n;; esac`,
  (inner) => `f${inner.length}() { ${inner}\n}; f${inner.length}`,
  (inner) => `eval ${quoted(inner)}`,
  (inner) => `trap ${quoted(inner)} EXIT`,
  (inner) => `sudo env A=1 timeout 5 bash -c ${quoted(inner)}`,
  (inner) => `printf %s ${quoted(inner)} | sh`,
  (inner) => `sh <<'EOF${inner.length}'\n${inner}\nEOF${inner.length}\n:`,
  (inner) => `PAGER=${quoted(inner)} git log`,
];

function spaced(word) {
  return ` ${word} `;
}

function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function analyse(command, dialect = undefined) {
  return analyseCommand(command, { programs: [], analyseSql: () => [], dialect });
}

test.each([undefined, "posix", "powershell", "cmd"])(
  "any text in the dialect %s gives a bounded list of finished effects",
  (dialect) => {
    const property = fc.property(anyText, (text) => {
      const effects = analyse(text, dialect);
      expect(effects.length).toBeLessThanOrEqual(MAX_EFFECTS + 1);
      expect(effects.map(({ what }) => what)).not.toContain("could not be analysed");
      expect(JSON.stringify(effects)).not.toContain("\\u0000");
    });
    fc.assert(property, RUNS);
  },
);

test("a command that is quoted as text does nothing", () => {
  const property = fc.property(
    anyText,
    fc.constantFrom("echo", "git commit -m"),
    (text, program) => {
      const effects = analyse(`${program} ${quoted(`${text}; rm -rf ~`)}`);
      expect(
        effects.filter(({ verb, path }) => path || !["execute", "write"].includes(verb)),
      ).toEqual([]);
    },
  );
  fc.assert(property, RUNS);
});

test("a harmful command keeps its effect in any nesting", () => {
  const nestings = fc.array(fc.constantFrom(...NESTINGS), { maxLength: 5 });
  const harms = fc.constantFrom(
    { command: "rm -rf ~/work", verb: "destroy", path: "~/work" },
    { command: "cat $HOME/.netrc", verb: "read", path: "~/.netrc" },
    { command: "echo x >> /etc/hosts", verb: "write", path: "/etc/hosts" },
  );
  const property = fc.property(nestings, harms, (wrappers, { command, ...effect }) => {
    const nested = wrappers.reduce((inner, wrap) => wrap(inner), command);
    expect(analyse(nested)).toContainEqual(expect.objectContaining(effect));
  });
  fc.assert(property, RUNS);
});
