// gatekeeper policy convert: a policy from the config.yaml of ha-gatekeeper.
import type { Command } from "commander";
import { convertConfig } from "../../../home-assistant/convert.js";
import { write } from "../../output/print.js";

export function defineConvert(policy: Command): void {
  policy
    .command("convert")
    .description("print the policy that a config.yaml of ha-gatekeeper comes to")
    .argument("<config>", "the config.yaml")
    .action((file: string) => write(convertConfig(file)));
}
