import { effectsOfPatch } from "../../src/effects/patch.js";
import { damaged, holds } from "../support/fuzz.js";
import { brief } from "../support/tool-calls.js";

const HUNK = "@@ -1 +1 @@\n-a\n+b\n";
const ENVELOPE = `*** Begin Patch
*** Add File: new.txt
+*** Delete File: only-text
*** Update File: a.ts
@@
-a
+b
*** Update File: old.ts
*** Move to: ../moved.ts
*** Delete File: gone.ts
*** End Patch`;

test.each([
  ["an edit", `diff --git a/a.ts b/a.ts\n--- a/a.ts\n+++ b/a.ts\n${HUNK}`, ["write a.ts"]],
  ["a new file", "--- /dev/null\n+++ b/n.ts\n@@ -0,0 +1 @@\n+a\n", ["write n.ts"]],
  ["a deletion", "--- a/o.ts\n+++ /dev/null\n@@ -1 +0,0 @@\n-a\n", ["destroy o.ts"]],
  ["a binary deletion", "diff --git a/x y b/x y\ndeleted file mode 100644\n", ["destroy x y"]],
  ["a change of mode", "diff --git a/r.sh b/r.sh\nold mode 100644\n", ["write r.sh"]],
  [
    "a rename",
    "diff --git a/a b/b\nrename from a\nrename to b\n",
    ["write+move a", "write+replace b"],
  ],
  ["a copy", "diff --git a/a b/b\ncopy from a\ncopy to b\n", ["read a", "write+replace b"]],
  [
    "time stamps and Windows line ends",
    `--- /etc/hosts\t2026-01-01\r\n+++ /etc/hosts\t2026-01-02\r\n${HUNK}`,
    ["write /etc/hosts"],
  ],
  ["a quoted name", `--- "a/caf\\303\\251"\n+++ "b/caf\\303\\251"\n${HUNK}`, ["write café"]],
  [
    "changed lines that look like headers",
    "--- a/q.sql\n+++ b/q.sql\n@@ -1,2 +1,2 @@\n--- old comment\n+++ new comment\n select 1\n",
    ["write q.sql"],
  ],
  [
    "a hunk with wrong counts",
    `--- a/a\n+++ b/a\n@@ -1,90 +1,90 @@\n-a\n+b\n--- a/b\n+++ b/b\n${HUNK}`,
    ["write a", "write b"],
  ],
  [
    "the Begin Patch format",
    ENVELOPE,
    [
      "write+replace new.txt",
      "write a.ts",
      "write+move old.ts",
      "write+replace ../moved.ts",
      "destroy gone.ts",
    ],
  ],
  ["text that is no patch", "Please change a.ts.", []],
])("the files of %s are found", (_, patch, expected) => {
  expect(effectsOfPatch(patch).map(brief)).toEqual(expected);
});

test("each effect of a damaged patch has a path", () =>
  holds(damaged(`diff --git a/a b/a\n--- a/a\n+++ b/a\n${HUNK}${ENVELOPE}`), (patch) => {
    for (const effect of effectsOfPatch(patch)) {
      expect(typeof effect.path).toBe("string");
    }
  }));
