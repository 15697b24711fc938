// gatekeeper policy convert: converts the config.yaml of ha-gatekeeper to a policy.
import type { Command } from "commander";
import { convertConfig } from "../../../home-assistant/convert.js";
import { write } from "../../output/print.js";

export function defineConvert(policy: Command): void {
  policy
    .command("convert")
    .description("convert the config.yaml of ha-gatekeeper, and print it as a policy")
    .argument("<config>", "the path of the config.yaml")
    .action((file: string) => write(convertConfig(file)));
}
