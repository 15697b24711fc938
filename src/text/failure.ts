// Reads what was thrown. Errors from native code are not always instances of this realm's Error.

export function messageOf(error: unknown): string {
  return textField(error, "message") ?? String(error);
}

/** The system's code, such as "ENOENT". */
export function codeOf(error: unknown): string | undefined {
  return textField(error, "code");
}

function textField(error: unknown, name: string): string | undefined {
  const value: unknown = typeof error === "object" && error ? Reflect.get(error, name) : undefined;
  return typeof value === "string" ? value : undefined;
}
