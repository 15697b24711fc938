// A temporary folder in which contenders run, each with state of its own.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { getDefaultEnvironment } from "@modelcontextprotocol/sdk/client/stdio.js";
import type { JsonObject } from "../../src/json/value.js";
import { Driver } from "./driver.js";

export const node = (script: string, ...args: string[]): string[] => [
  process.execPath,
  resolve(script),
  ...args,
];

export const SERVER = node("fixtures/bench/server.js");

export class Stand {
  readonly folder = mkdtempSync(join(tmpdir(), "gatekeeper-bench-"));
  #files = 0;

  /** A new path in the folder. */
  fresh(): string {
    return join(this.folder, String(this.#files++));
  }

  policyFile(policy: JsonObject): string {
    const file = `${this.fresh()}.yaml`;
    writeFileSync(file, JSON.stringify(policy));
    return file;
  }

  /** `policy` is a shipped policy's name or a policy's content. `checkout` has to be built. */
  wrap(policy: JsonObject | string, server = SERVER, checkout = "."): string[] {
    const file = typeof policy === "string" ? policy : this.policyFile(policy);
    return node(join(checkout, "bin/gatekeeper.js"), "wrap", "--policy", file, "--", ...server);
  }

  /**
   * The few variables that a client passes on. The peer gives its server no others, and some, such
   * as NODE_EXTRA_CA_CERTS, treble the time that Node takes to start.
   */
  environment(): NodeJS.ProcessEnv & { GATEKEEPER_HOME: string } {
    return { ...getDefaultEnvironment(), GATEKEEPER_HOME: this.fresh() };
  }

  start(command: readonly string[], env: NodeJS.ProcessEnv = {}): Promise<Driver> {
    return new Driver(command, { ...this.environment(), ...env }).initialize();
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
