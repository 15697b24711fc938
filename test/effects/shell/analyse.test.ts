// Runs the tables in cases/, and checks what a table can't say: the context, and the limits.
// A case is `command  →  effects`, where `⏎` is a line break and `execute` is left out.
import { readdirSync, readFileSync } from "node:fs";
import { analyseCommand } from "../../../src/effects/shell/analyse.js";
import { MAX_DEPTH, MAX_LENGTH } from "../../../src/effects/shell/limits.js";

const CASES = new URL("./cases/", import.meta.url);

function analyse(command, context = {}) {
  const analyseSql = (text) => [{ verb: "write", table: text.replace(/[\s;]+$/, "") }];
  return analyseCommand(command, { programs: [], analyseSql, ...context });
}

function summary(command, context = {}) {
  const lines = analyse(command, context)
    .filter(({ verb }) => verb !== "execute")
    .map(({ verb, traits = [], path, isGlob, address, table }) => {
      const target = isGlob ? `glob:${path}` : (path ?? address ?? table ?? "");
      return `${[verb, ...traits.toSorted()].join("+")} ${target}`.trim();
    });
  return [...new Set(lines)].sort();
}

describe.each(readdirSync(CASES))("%s", (file) => {
  const lines = readFileSync(new URL(file, CASES), "utf8").trimEnd().split("\n");

  test.each(lines.map((line) => line.split("  →  ")))("`%s` does this: %s", (command, effects) => {
    const expected = effects === "nothing" ? [] : effects.split(", ");
    expect(summary(command.replaceAll("⏎", "\n"))).toEqual(expected.sort());
  });
});

describe("finished effects", () => {
  test("each program is executed once, and its effects name its command", () => {
    const command = ["rm", "x", null];
    expect(analyse("cd /tmp; rm x a$X > out; rm x a$X")).toEqual([
      { verb: "write", traits: ["replace"], path: "/tmp/out" },
      { verb: "execute", command },
      { verb: "destroy", path: "/tmp/x", command },
      { verb: "destroy", path: "/tmp/a*", isGlob: true, command },
    ]);
  });

  test("a wrapper and the program that it runs are both executed, with subcommands first", () => {
    const executed = analyse("nice git -C x status").filter(({ verb }) => verb === "execute");
    expect(executed.map(({ command }) => command.join(" "))).toEqual([
      "nice git -C x status",
      "git status -C x",
    ]);
  });

  test("a path on another machine is described, and is no path", () => {
    const effect = analyse("ssh db rm -r /data").find(({ verb }) => verb === "destroy");
    expect(effect.what).toBe("/data on the host db");
    expect(effect).not.toHaveProperty("path");
  });

  test("an address keeps its host if only the port is unknown", () => {
    const addresses = analyse("curl http://localhost:$PORT/a $BASE/b").map(
      ({ address }) => address,
    );
    expect(addresses.filter(Boolean)).toEqual(["http://localhost/a"]);
  });
});

describe("the call's context", () => {
  test.each([
    ["rm a ../b $PWD/c", { cwd: "/p/q" }, ["destroy /p/b", "destroy /p/q/a", "destroy /p/q/c"]],
    ["del a", { cwd: "C:\\p" }, ["destroy C:/p/a"]],
    ["rm $X", { env: { X: "a" } }, ["destroy a"]],
    ["true", { env: { LD_PRELOAD: "x.so" } }, ["opaque"]],
    ["sh", { stdin: "rm a" }, ["destroy a"]],
    ["type a", { dialect: "cmd" }, ["read a"]],
    ["ri a; rm -rf b", { dialect: "powershell" }, ["destroy a", "destroy+recursive b"]],
    ["Remove-Item a", { dialect: "posix" }, []],
    ["acme a", { programs: [{ command: ["acme"], operands: "write" }] }, ["write a"]],
    ["Clear-Foo", { programs: [{ command: ["Clear-Foo"], effect: "read" }] }, ["read"]],
    ["print('a')", { isTyped: true }, []],
    ["open('~/.ssh/id_rsa').read()", { isTyped: true }, ["read ~/.ssh/id_rsa"]],
    ["cd ~ && cat .netrc\n", { isTyped: true }, ["read ~/.netrc"]],
    ["drop table users;\n", { isTyped: true }, ["write drop table users"]],
    ["sh -c '('", { isTyped: true }, ["opaque"]],
  ])("`%s` with %j does this: %j", (command, context, expected) => {
    expect(summary(command, context)).toEqual(expected);
  });

  test.each([
    [
      ["rm", "a; rm b", "$X"],
      ["destroy $X", "destroy a; rm b"],
    ],
    [["bash", "-lc", "cd a && rm b"], ["destroy a/b"]],
    [["reg.exe", "delete", "HKLM\\Software"], ["destroy"]],
    [[], []],
  ])("the argument vector %j does this: %j", (command, expected) => {
    expect(summary(command)).toEqual(expected);
  });
});

describe("limits", () => {
  const numbered = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join("\n");

  test("a here-document of 200 KB is ordinary work", () => {
    const body = "rm -rf $DIR # and more\n".repeat(9000);
    expect(summary(`cat > a <<'EOF'\n${body}EOF\n`)).toEqual(["write+replace a"]);
    expect(summary(`cat > a <<EOF\n${body}EOF\n`)).toEqual(["write+replace a"]);
  });

  test.each([
    ["is too long to follow", `echo ${"a".repeat(MAX_LENGTH)}`],
    ["is nested too deeply to follow", `${"nice ".repeat(MAX_DEPTH + 1)}ls`],
    ["is nested too deeply to follow", "x='eval $x'; eval $x"],
    ["is nested too deeply to follow", `Get-Item ${"(".repeat(10_000)}`],
    ["has text that does not parse as a command", "$(".repeat(10_000)],
    ["has too many words to follow", `echo ${"{a,b}".repeat(40)}`],
    ["expands to too much text to follow", `x=a; ${"x=$x$x; ".repeat(40)}`],
    [
      "runs too many commands to follow",
      `${"for a in {1..9}; do ".repeat(9)}:${"; done".repeat(9)}`,
    ],
    ["defines too many names to follow", numbered(300, (n) => `v${n}=1`)],
    ["has too many effects to judge", numbered(600, (n) => `rm ${n}`)],
  ])("a command that %s is opaque", (what, command) => {
    expect(analyse(command).at(-1)).toEqual({ verb: "opaque", what });
  });

  test("what was found before a limit was reached still counts", () => {
    expect(summary(`cat ~/.netrc; echo ${"{a,b}".repeat(40)}`)).toEqual([
      "opaque",
      "read ~/.netrc",
    ]);
  });

  test("many branches make only the variables that differ unknown", () => {
    const branches = numbered(30, (n) => `if make; then v=${n}; fi`);
    expect(summary(`D=a\n${branches}\nrm $D`)).toEqual(["destroy a"]);
    expect(summary(`${branches}\nrm $v`)).toContain("opaque");
  });
});
