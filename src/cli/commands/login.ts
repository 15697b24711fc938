// gatekeeper login: signs in to a remote server with OAuth.
import { spawn } from "node:child_process";
import type { Command } from "commander";
import { stateFolder } from "../../store/home.js";
import { networkCause } from "../../text/failure.js";
import { Login } from "../../upstream/oauth/stored-login.js";
import { homeOption, nonEmpty, port } from "../options.js";
import { UsageError } from "../output/exit.js";
import { type JsonFlag, jsonOption, print } from "../output/print.js";
import { webAddress } from "../remote-options.js";

interface LoginFlags extends JsonFlag {
  readonly url?: string;
  readonly home?: string;
  readonly scope?: string;
  readonly clientId?: string;
  readonly clientMetadataUrl?: string;
  readonly port: number;
  readonly browser: boolean;
  readonly forget?: boolean;
}

export function define(program: Command): void {
  program
    .command("login")
    .description("sign in to a remote server with OAuth, for `wrap --url` and `serve`")
    .argument("[url]", "the server's address")
    .option("--url <url>", "the server's address, as an alternative to the argument")
    .option(
      "--scope <scopes>",
      "request these scopes instead of those that the server asks for",
      nonEmpty,
    )
    .option(
      "--client-id <id>",
      "use this registered OAuth client, with any secret in $GATEKEEPER_CLIENT_SECRET",
      nonEmpty,
    )
    .option(
      "--client-metadata-url <url>",
      "identify as the client in this client ID metadata document",
      nonEmpty,
    )
    .option(
      "--port <port>",
      "the port of the redirect to http://127.0.0.1:PORT/callback, or 0 for any free one",
      port,
      0,
    )
    .option("--no-browser", "print the sign-in address without opening a browser")
    .option("--forget", "delete the stored tokens for this server")
    .addOption(homeOption())
    .addOption(jsonOption())
    .action(logIn);
}

async function logIn(given: string | undefined, flags: LoginFlags): Promise<void> {
  const url = given ?? flags.url;
  if (url === undefined) {
    throw new UsageError("no server. Write: gatekeeper login <url>");
  }
  const login = new Login(webAddress(url), flags.home ?? stateFolder());
  if (flags.forget) {
    const forgotten = login.forget();
    return print(flags, { forgotten }, () => (forgotten ? "Forgotten." : "There was no login."));
  }
  const { authorize } = await import("../../upstream/oauth/authorize.js");
  const secret = process.env.GATEKEEPER_CLIENT_SECRET || undefined;
  const { tokens } = await authorize(login, {
    ...flags,
    client: flags.clientId ? { client_id: flags.clientId, client_secret: secret } : undefined,
    visit: (page) => {
      process.stderr.write(`Open this page to sign in:\n${page.href}\n`);
      if (flags.browser) {
        openBrowser(page);
      }
    },
  }).catch((error: unknown) => {
    throw new Error(`cannot log in: ${networkCause(error)}`);
  });
  const result = { scope: tokens.scope, renews: tokens.refresh_token !== undefined };
  await print(
    flags,
    result,
    () => "Logged in. Running wrappers use the token from their next request.",
  );
}

/**
 * The server chooses the address, so it never passes through a shell. A failure is ignored because
 * the address has already been printed.
 */
function openBrowser({ href }: URL): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ["open"],
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const [command = "xdg-open", ...args] = process.env.BROWSER
    ? [process.env.BROWSER]
    : (openers[process.platform] ?? []);
  spawn(command, [...args, href], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}
