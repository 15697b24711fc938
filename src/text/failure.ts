// Reads what was thrown. Errors from native code are not always instances of this realm's Error.

export function messageOf(error: unknown): string {
  return textField(error, "message") ?? String(error);
}

/** The system's code, such as "ENOENT". */
export function codeOf(error: unknown): string | undefined {
  return textField(error, "code");
}

const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: "nothing listens there",
  ECONNRESET: "the connection was cut",
  ENOTFOUND: "there is no such host",
  EAI_AGAIN: "the host name could not be looked up",
  EHOSTUNREACH: "the host can't be reached",
  EPROTO: "it does not speak TLS. Try http://",
};

/**
 * Describes why a network request failed. The text names no URL, because a URL may hold a secret.
 */
export function networkCause(error: unknown): string {
  const cause: unknown = Reflect.get(Object(error), "cause") ?? error;
  return CAUSES[codeOf(cause) ?? ""] ?? messageOf(cause).replace(/\w+:\/\/\S+/g, "the URL");
}

function textField(error: unknown, name: string): string | undefined {
  const value: unknown = typeof error === "object" && error ? Reflect.get(error, name) : undefined;
  return typeof value === "string" ? value : undefined;
}
