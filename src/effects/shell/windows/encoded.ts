// Decodes the script that `powershell -EncodedCommand` runs.
import type { Word } from "../../programs/invocation.js";

const OPTION = /^(?:--?|\/)(e[a-z]*)$/i;

export function encodedScript(words: readonly Word[]): string | undefined {
  const position = words.findIndex(({ text }) => {
    const name = OPTION.exec(text)?.[1]?.toLowerCase();
    return name !== undefined && (name === "ec" || "encodedcommand".startsWith(name));
  });
  const encoded = position === -1 ? undefined : words[position + 1]?.text;
  return encoded && Buffer.from(encoded, "base64").toString("utf16le");
}
