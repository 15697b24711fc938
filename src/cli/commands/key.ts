// gatekeeper key: makes an API key for `serve --listen`. Only its hash is ever stored.
import { randomBytes } from "node:crypto";
import type { Command } from "commander";
import { hashOfKey } from "../../serve/http/auth/authenticator.js";
import { visible } from "../../text/visible.js";
import { nonEmpty } from "../options.js";
import { type JsonFlag, jsonOption, print } from "../output/print.js";

export function define(program: Command): void {
  program
    .command("key")
    .description("make an API key for `serve --listen`, and print the entry to add to the policy")
    .argument("<user>", "the key owner's name in rules and in the audit log", nonEmpty)
    .option(
      "--role <roles>",
      "the owner's roles, separated by commas, such as staff,admin",
      (text, earlier: string[] = []) => [
        ...earlier,
        ...nonEmpty(text)
          .split(/[\s,]+/)
          .filter(Boolean),
      ],
    )
    .addOption(jsonOption())
    .action((user: string, { role: roles, ...flags }: JsonFlag & { role?: string[] }) => {
      const key = `gk_${randomBytes(32).toString("base64url")}`;
      const entry = { user, roles, hash: hashOfKey(key) };
      const lines = [
        "The key, which is shown only now:",
        `  ${key}`,
        "For the policy:",
        "  auth:",
        "    keys:",
        `      - ${visible(JSON.stringify(entry))}`,
      ];
      return print(flags, { key, ...entry }, () => lines.join("\n"));
    });
}
