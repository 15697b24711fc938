// Reads Home Assistant's address and token from the environment.

export interface Address {
  /** `http(s)://host:port`, without a slash at the end. */
  readonly url: string;
  readonly token: string;
}

/** Throws an error that names the variable at fault, and never its value. */
export function addressIn(env: NodeJS.ProcessEnv): Address {
  const written = (env.GATEKEEPER_HA_URL || env.HA_URL)?.trim();
  const token = (env.GATEKEEPER_HA_TOKEN || env.HA_TOKEN)?.trim();
  if (!written) {
    throw new Error(
      "HA_URL is not set. Set it to an address such as http://homeassistant.local:8123.",
    );
  }
  if (!token || /[^!-~]/.test(token)) {
    const fault = token ? "has characters that no token has" : "is not set";
    throw new Error(`HA_TOKEN ${fault}. Create a long-lived token in your Home Assistant profile.`);
  }
  const web = written.replace(/^ws/i, "http");
  if (!/^https?:\/\//i.test(web) || !URL.canParse(web)) {
    throw new Error("HA_URL has to be an address that begins with http:// or https://.");
  }
  const { origin, pathname } = new URL(web);
  return { url: origin + pathname.replace(/(\/api(\/websocket)?)?\/*$/, ""), token };
}
