// Reads the addresses of PostgreSQL and Redis, which replicas share, from the environment.

export interface StoreUrls {
  readonly postgres?: string;
  readonly redis?: string;
}

/** Throws an error that names the variable at fault, and never its value. */
export function storeUrlsIn(env: NodeJS.ProcessEnv): StoreUrls {
  const read = (name: string, scheme: RegExp, example: string): string | undefined => {
    const url = env[name]?.trim() || undefined;
    if (url !== undefined && !(scheme.test(url) && URL.canParse(url))) {
      throw new Error(`${name} has to be an address such as ${example}.`);
    }
    return url;
  };
  return {
    postgres: read(
      "GATEKEEPER_POSTGRES_URL",
      /^postgres(ql)?:\/\//,
      "postgres://user:password@host/db",
    ),
    redis: read("GATEKEEPER_REDIS_URL", /^rediss?:\/\//, "redis://:password@host:6379"),
  };
}

export function serviceName(kind: string, url: string): string {
  const { host, pathname } = new URL(url);
  return `${kind} at ${host}${pathname}`;
}
