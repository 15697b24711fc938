// `gatekeeper console`, and a client for what its page asks.
import { gatekeeper } from "./sdk.js";
import { listening } from "./serving.js";

export async function startConsole(box) {
  const running = await listening(box, gatekeeper("console"));
  const [link, secret] = /http\S+#(\S+)/.exec(running.stdout);
  const client = running.as();
  client.headers.authorization = `Bearer ${secret}`;
  const ask = (path, body?) => client.fetch(`/console/api/${path}`, { body });
  return { ...running, link, secret, client, ask, get: async (path) => (await ask(path)).json() };
}
