// Tells the examples and placeholders of documentation from real secrets.

const ANNOUNCEMENT =
  /example|placeholder|redacted|x{8,}|(?:change|replace)[-_]?(?:me|this|with)|your[a-z_-]{0,32}(?:key|token|secret|webhook)|(?:key|token|secret|goes)[-_]?here/gi;

/** This is `{"sub":"1234567890","name":"John Doe"`, with which the payloads of jwt.io's samples begin. */
const SAMPLE_JWT_PAYLOAD = ".eyJzdWIiOiIxMjM0NTY3ODkwIiwibmFtZSI6IkpvaG4gRG9lI";

const LONG_RUN = /[A-Za-z\d+]{16,}/g;

/**
 * Takes a text that has the form of a secret. It is an example only if it says so, and the rest of it
 * could not be a key. A token that is merely unlikely, such as one letter repeated, counts as real,
 * because people test their policies with those.
 */
export function isExampleSecret(candidate: string): boolean {
  if (candidate.startsWith("eyJ") && candidate.includes(SAMPLE_JWT_PAYLOAD)) {
    return true;
  }
  const rest = candidate.replace(ANNOUNCEMENT, " ");
  return rest !== candidate && !rest.match(LONG_RUN)?.some(looksRandom);
}

/** Words that are run together have neither digits nor capitals side by side. */
function looksRandom(run: string): boolean {
  return /\d/.test(run) || (/[A-Z]{2}/.test(run) && /[a-z]/.test(run));
}
