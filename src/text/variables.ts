// Fills in `${NAME}` and `${NAME:-fallback}`. `$${NAME}` stands for itself, less one dollar.

export type Environment = Readonly<Record<string, string | undefined>>;

const VARIABLE = /\$(\$?)\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;

/** `onRead` is told the name of each variable whose value went in. */
export function withVariables(
  text: string,
  env: Environment,
  toError: (message: string) => Error,
  onRead?: (name: string, value: string) => void,
): string {
  return text.replace(VARIABLE, (written, escaped: string, name: string, fallback?: string) => {
    const value = env[name];
    if (escaped) {
      return written.slice(1);
    }
    if (value) {
      onRead?.(name, value);
      return value;
    }
    if (fallback === undefined) {
      throw toError(`the environment variable ${name} is not set, or is empty.`);
    }
    return fallback;
  });
}
