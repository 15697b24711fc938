// Real technical text that the model has never seen: READMEs and source under node_modules.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { shuffled } from "./statistics.js";

const LENGTH = { least: 80, most: 1200 };

/** Paragraphs, half of them prose and half of them code, at most five from one file. */
export function technicalPassages(count: number): string[] {
  const files = readdirSync("node_modules", { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
  return [/readme\.md$/i, /(?<!\.min)\.[cm]?[jt]s$/].flatMap((kind) => {
    const passages = new Set<string>();
    for (const file of shuffled(
      files.filter((name) => kind.test(name)),
      1,
    )) {
      const paragraphs = readFileSync(file, "utf8").split(/\n\s*\n/);
      const fitting = paragraphs.filter(
        ({ length }) => length >= LENGTH.least && length <= LENGTH.most,
      );
      for (const paragraph of shuffled(fitting, 2).slice(0, 5)) {
        passages.add(paragraph);
      }
      if (passages.size >= count / 2) {
        break;
      }
    }
    return [...passages].slice(0, count / 2);
  });
}
