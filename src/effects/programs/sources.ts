// Tells the usual homes of code from other hosts, for the programs that push code or install it.
import { opaque } from "../effect.js";
import { act, shown } from "./actions.js";
import type { Role } from "./program.js";

const USUAL_DOMAINS =
  `github.com github.io githubusercontent.com gitlab.com bitbucket.org codeberg.org
  sr.ht dev.azure.com heroku.com huggingface.co npmjs.org pythonhosted.org pytorch.org k8s.io
  localhost local lan internal`.split(/\s+/);

/** Returns the host of an address, unless it is a well-known one or on the local network. */
export function unusualHost(address: string): string | undefined {
  const host = address.replace(/^[\w+]+:\/\/(?:[^/]*@)?([^/:]*).*/s, "$1").toLowerCase();
  const isUsual = USUAL_DOMAINS.some((domain) => `.${host}`.endsWith(`.${domain}`));
  return isUsual || !host.includes(".") ? undefined : host;
}

/** Installing from an address runs what is there, as piping a download to a shell does. */
export const installed: Role = ({ text }) => {
  const address = /(?:^|@ ?)((?:git\+)?https?:\/\/.*)/s.exec(text)?.[1];
  const host = address && unusualHost(address);
  return host ? [act(opaque(`installs code that it downloads from ${shown(host)}`))] : [];
};
