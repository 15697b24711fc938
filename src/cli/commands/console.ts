// gatekeeper console: serves one local page for the calls of all wrappers.
import { randomBytes, timingSafeEqual } from "node:crypto";
import type { Command } from "commander";
import { consoleRoutes } from "../../console/routes.js";
import { bearerOf, hashOfKey } from "../../serve/http/auth/authenticator.js";
import type { HttpContext } from "../../serve/http/context.js";
import { HttpError } from "../../serve/http/http-error.js";
import { Listener } from "../../serve/http/listener.js";
import { port } from "../options.js";
import { warn } from "../output/exit.js";
import { type JsonFlag, jsonOption, print } from "../output/print.js";
import { localApprover, withSharedState } from "../runtime/shared-state.js";
import { Shutdown } from "../runtime/shutdown.js";

export function define(program: Command): void {
  program
    .command("console")
    .description("serve a local web page where you approve and watch calls")
    .option(
      "--port <port>",
      "the port on 127.0.0.1, or 0 for any free one. With a fixed port, the browser remembers that it may notify you",
      port,
      0,
    )
    .addOption(jsonOption())
    .action(serveConsole);
}

/**
 * The secret is in no file, variable or argument, where a model's tools could find it. It stands
 * after the "#" of the link, which a browser sends to nobody.
 */
function serveConsole(flags: JsonFlag & { port: number }): Promise<void> {
  const secret = randomBytes(32).toString("base64url");
  const digestOf = (text: string): Buffer => Buffer.from(hashOfKey(text));
  const authorize = async (context: HttpContext): Promise<string> => {
    if (!timingSafeEqual(digestOf(bearerOf(context) ?? ""), digestOf(secret))) {
      throw new HttpError(401, 'Open the link that "gatekeeper console" printed.');
    }
    return localApprover("console");
  };
  return withSharedState(async (shared) => {
    const listener = new Listener({ routes: consoleRoutes(shared, authorize), warn });
    const url = `${await listener.listen({ host: "127.0.0.1", port: flags.port })}/console/#${secret}`;
    const shutdown = new Shutdown({ logs: [shared.log], signals: "once" });
    await print(
      flags,
      { url },
      () => `${url}\nWhoever has this link can approve calls, so keep it from the model.`,
    );
    await shutdown.requested;
    await listener.close(0);
  });
}
