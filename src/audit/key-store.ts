// The signing key and the latest signed checkpoint, both kept outside the database.

import { createPrivateKey, generateKeyPairSync, type KeyObject, sign, verify } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { ChainLink, Checkpoint } from "../store/audit-table.js";
import { createStateFolder } from "../store/home.js";
import { replaceFile } from "../text/files.js";
import { ORIGIN } from "./chain.js";

/**
 * A signature is valid for one purpose only. Otherwise an old checkpoint from the database could
 * replace the head, and the rows after it could be cut off.
 */
type Purpose = "head" | "checkpoint" | "prune";

export function formatCheckpoint({ seq, hash, signature }: Checkpoint): string {
  return `${seq}:${hash}:${signature}`;
}

export function parseCheckpoint(text: string): Checkpoint | undefined {
  const [, seq, hash, signature = ""] =
    /^(\d{1,15}):([\da-f]{64})(?::([\w-]+))?$/i.exec(text.trim()) ?? [];
  return hash === undefined ? undefined : { seq: Number(seq), hash: hash.toLowerCase(), signature };
}

export class KeyStore {
  readonly keyFile: string;
  readonly headFile: string;

  constructor(folder: string) {
    this.keyFile = join(folder, "audit.key");
    this.headFile = join(folder, "audit.head");
  }

  /**
   * Whether a log was ever begun here. A head at row 0 does not count, since it is written before
   * the key.
   */
  get isSetUp(): boolean {
    return existsSync(this.keyFile) || (this.#readHead()?.seq ?? 0) > 0;
  }

  /**
   * Creates the key and the head if there are none. Hold the database's write lock for this and for
   * `moveHead`.
   */
  setUp(): void {
    if (!this.isSetUp) {
      createStateFolder(dirname(this.keyFile));
      const { privateKey } = generateKeyPairSync("ed25519");
      this.moveHead(ORIGIN, new Signer(privateKey));
      replaceFile(this.keyFile, privateKey.export({ type: "pkcs8", format: "pem" }).toString());
    }
  }

  /** Returns undefined if the key is missing or damaged. */
  signer(): Signer | undefined {
    try {
      return new Signer(createPrivateKey(readFileSync(this.keyFile)));
    } catch {
      return undefined;
    }
  }

  /** Returns undefined if the head file is missing, damaged or not signed with this key. */
  head(signer: Signer): Checkpoint | undefined {
    const head = this.#readHead();
    return head && signer.verifyCheckpoint("head", head) ? head : undefined;
  }

  moveHead(link: ChainLink, signer: Signer): void {
    replaceFile(this.headFile, `${formatCheckpoint(signer.checkpoint("head", link))}\n`);
  }

  #readHead(): Checkpoint | undefined {
    return existsSync(this.headFile)
      ? parseCheckpoint(readFileSync(this.headFile, "utf8"))
      : undefined;
  }
}

export class Signer {
  readonly #key: KeyObject;

  constructor(key: KeyObject) {
    this.#key = key;
  }

  checkpoint(purpose: Purpose, { seq, hash }: ChainLink): Checkpoint {
    return { seq, hash, signature: this.sign(purpose, [seq, hash]) };
  }

  verifyCheckpoint(purpose: Purpose, { seq, hash, signature }: Checkpoint): boolean {
    return this.verify(purpose, [seq, hash], signature);
  }

  sign(purpose: Purpose, facts: readonly unknown[]): string {
    return sign(null, statement(purpose, facts), this.#key).toString("base64url");
  }

  verify(purpose: Purpose, facts: readonly unknown[], signature: string): boolean {
    return verify(null, statement(purpose, facts), this.#key, Buffer.from(signature, "base64url"));
  }
}

function statement(purpose: Purpose, facts: readonly unknown[]): Buffer {
  return Buffer.from(JSON.stringify(["gatekeeper", purpose, ...facts]));
}
