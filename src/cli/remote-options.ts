// The flags that name a remote server. Their values may hold `${NAME}`, so secrets stay out of `ps`.

import type { Command } from "commander";
import type { RemoteOptions } from "../gate/server/guard-remote.js";
import { withVariables } from "../text/variables.js";
import { isLoopback } from "../wire/http.js";
import { UsageError, warn } from "./output/exit.js";

export interface RemoteFlags {
  readonly url?: string;
  readonly header?: readonly string[];
  readonly headerEnv?: readonly string[];
}

export function withRemoteOptions(command: Command): Command {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return command
    .option("--url <url>", "connect to the remote server at this URL instead of starting a command")
    .option(
      "--header <header>",
      `send this header to the remote server, such as 'Authorization: Bearer \${TOKEN}'; can be repeated`,
      collect,
    )
    .option(
      "--header-env <name=variable>",
      "send a header whose value is in this environment variable; can be repeated",
      collect,
    );
}

/**
 * Returns the remote server that the flags name, or undefined if a command starts the server.
 * No error quotes a URL or a header's value, since either may hold a secret.
 */
export function remoteIn(
  { url, header: written = [], headerEnv = [] }: RemoteFlags,
  words: readonly string[],
): RemoteOptions | undefined {
  const header = [
    ...written,
    ...headerEnv.map((pair) => pair.replace(/=(\w+)$/, (_, name) => `: \${${name}}`)),
  ];
  if (url === undefined) {
    if (header.length > 0) {
      throw new UsageError("--header goes with --url.");
    }
    return undefined;
  }
  if (words.length > 0) {
    throw new UsageError("give --url or a server command, not both.");
  }
  const address = webAddress(url);
  const { protocol, hostname } = new URL(address);
  if (protocol === "http:" && header.length > 0 && !isLoopback(hostname)) {
    warn("the headers cross the network unencrypted. Use https:// if the server has it.");
  }
  return { url: address, headers: Object.fromEntries(header.map(parseHeader)) };
}

export function webAddress(written: string): string {
  const url = filledIn(written).trim();
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    throw new UsageError("the URL has to be an address that begins with http:// or https://.");
  }
  if (new URL(url).username !== "") {
    throw new UsageError("the URL has a user name in it. Send an Authorization header instead.");
  }
  return url;
}

function parseHeader(written: string): [name: string, value: string] {
  const [, name, template = ""] = /^\s*([\w!#$%&'*+.^`|~-]+)\s*:(.*)$/s.exec(written) ?? [];
  if (name === undefined) {
    throw new UsageError('write a header as "Name: value".');
  }
  const value = filledIn(template).trim();
  if (/[^\t -~]/.test(value)) {
    throw new UsageError(`the header ${name} has to be plain ASCII, on one line.`);
  }
  return [name, value];
}

function filledIn(text: string): string {
  return withVariables(text, process.env, (message) => new UsageError(message));
}
