// Masks secrets and personal data in the payload of a server's message, and keeps its structure.
import {
  isObject,
  type Json,
  type JsonObject,
  mapChildren,
  mapMembers,
  membersOf,
  valueAt,
} from "../../json/value.js";
import type { Guards } from "../../policy/guards.js";
import type { Policy } from "../../policy/policy.js";
import { namesAnId, PERSONAL_DATA_FINDERS } from "../../text/personal-data.js";
import { MASKED_ADDRESS, maskedNumber } from "../../text/redactions.js";
import { type KnownSecrets, secretFinders } from "../../text/secrets.js";
import { type Finder, maskFor, maskSpans } from "../../text/spans.js";

export interface Masking {
  readonly finders: readonly Finder[];
  /** The client may check a result's structured copy against this, and reject one that does not fit. */
  readonly outputSchema: Json | undefined;
}

/** Stands for a schema that is not known, and may ask for numbers and addresses. */
export const ANY_SCHEMA: Json = { format: "email" };

/** These hold base64, or values that have to come back to the server unchanged. */
const OPAQUE_KEYS = new Set(["blob", "requestState", "taskId"]);
/** These mean the same at the top of a payload. Further down they would be a tool's own data. */
const OPAQUE_TOP_KEYS = new Set(["nextCursor", "progressToken", "requestId", "elicitationId"]);

/** Returns the finders of all that these guards mask. `known` are the server's own secrets. */
export function findersFor(
  { secrets, mask }: Guards,
  { secretPatterns }: Pick<Policy, "secretPatterns">,
  known: KnownSecrets,
): Finder[] {
  return [
    ...(secrets === "off" ? [] : secretFinders(known, secretPatterns)),
    ...mask.map((kind) => PERSONAL_DATA_FINDERS[kind]),
  ];
}

/** Returns the very same payload if there is nothing to mask. */
export function maskPayload(
  payload: Json,
  masking: Masking,
  onFound: (name: string) => void,
): Json {
  return masking.finders.length === 0 ? payload : new PayloadMasker(masking, onFound).mask(payload);
}

class PayloadMasker {
  readonly #masking: Masking;
  readonly #onFound: (name: string) => void;
  #asksForAddress: boolean | undefined;

  constructor(masking: Masking, onFound: (name: string) => void) {
    this.#masking = masking;
    this.#onFound = onFound;
  }

  mask(payload: Json): Json {
    if (!isObject(payload)) {
      return this.#value(payload, "", false);
    }
    // The address of a login page is opened by a person, and would not work without its token.
    const isOpaque = (key: string): boolean =>
      OPAQUE_KEYS.has(key) || OPAQUE_TOP_KEYS.has(key) || (key === "url" && payload.mode === "url");
    // A number at the top, such as an error's code, belongs to the protocol.
    return mapMembers(payload, (value, key) =>
      isOpaque(key) || typeof value === "number" ? value : this.#value(value, key, false),
    );
  }

  /** `isTyped` says that the value lies within a part that the output schema describes. */
  #value(value: Json, key: string, isTyped: boolean): Json {
    if (typeof value === "string" || typeof value === "number") {
      const masked = this.#text(String(value), key);
      if (masked === String(value)) {
        return value;
      }
      return isTyped ? this.#fitToSchema(value, masked) : masked;
    }
    const isMedia = ["image", "audio"].includes(String(valueAt(value, "type")));
    const hasTypedChildren =
      isTyped || (key === "structuredContent" && this.#masking.outputSchema !== undefined);
    const masked = mapChildren(value, (child, childKey) =>
      OPAQUE_KEYS.has(childKey) || (isMedia && childKey === "data")
        ? child
        : this.#value(child, isObject(value) ? childKey : key, hasTypedChildren),
    );
    return isObject(masked) ? this.#keys(masked) : masked;
  }

  #text(text: string, key = ""): string {
    const { finders } = this.#masking;
    const isId = /^\d+$/.test(text) && namesAnId(key);
    const wanted = isId ? finders.filter((find) => find !== PERSONAL_DATA_FINDERS.card) : finders;
    return maskSpans(text, wanted, this.#onFound);
  }

  /** Keys that get the same mask are numbered, so that no member is lost. */
  #keys(object: JsonObject): JsonObject {
    if (Object.keys(object).every((key) => this.#text(key) === key)) {
      return object;
    }
    const counts = new Map<string, number>();
    const members = membersOf(object).map(([key, child]) => {
      const masked = this.#text(key);
      const count = (counts.get(masked) ?? 0) + 1;
      counts.set(masked, count);
      return [count === 1 ? masked : `${masked} ${count}`, child];
    });
    return Object.fromEntries(members);
  }

  /** A number stays a number, and an address stays an address. */
  #fitToSchema(value: string | number, masked: string): Json {
    if (typeof value === "number") {
      return maskedNumber(value);
    }
    this.#asksForAddress ??= /"format":"(idn-)?email"/.test(
      JSON.stringify(this.#masking.outputSchema),
    );
    return this.#asksForAddress && masked === maskFor("email") ? MASKED_ADDRESS : masked;
  }
}
