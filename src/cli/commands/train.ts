// gatekeeper train: refits the classifier's head on a user's examples.
import { SingleBar } from "cli-progress";
import type { Command } from "commander";
import { Classifier } from "../../intent/classifier.js";
import { ExamplesError, readExamples } from "../../intent/examples.js";
import { forgetUserExamples } from "../../intent/head-store.js";
import { settingsWith } from "../../intent/settings.js";
import { type Accuracy, type Trained, train } from "../../intent/training.js";
import { stateFolder } from "../../store/home.js";
import { modelOption, policyOption } from "../options.js";
import { UsageError } from "../output/exit.js";
import { count, type JsonFlag, jsonOption, print } from "../output/print.js";
import { classifierSettings, type ModelFlags } from "./policy/chosen.js";

interface TrainFlags extends ModelFlags, JsonFlag {
  readonly reset?: boolean;
}

export function define(program: Command): void {
  program
    .command("train")
    .description("teach the classifier your own examples")
    .argument("[file]", 'a JSON Lines or CSV file with the fields "text" and "label"')
    .option("--reset", "forget the examples of earlier runs")
    .addOption(modelOption())
    .addOption(policyOption())
    .addOption(jsonOption())
    .action((file: string | undefined, flags: TrainFlags) =>
      run(file, flags).catch((error: unknown) => {
        throw error instanceof ExamplesError ? new UsageError(error.message) : error;
      }),
    );
}

async function run(file: string | undefined, flags: TrainFlags): Promise<void> {
  if (file === undefined && !flags.reset) {
    throw new UsageError("give a file of examples, or --reset.");
  }
  const examples = file === undefined ? [] : readExamples(file);
  const { model, ...overrides } = classifierSettings(flags).classifier;
  if (flags.reset) {
    forgetUserExamples(stateFolder());
  }
  if (examples.length === 0) {
    return print(flags, { examples: 0 }, () => "Your examples are forgotten.");
  }
  const classifier = await Classifier.load({ model, home: stateFolder() });
  const bar = new SingleBar({ format: "Training [{bar}] {percentage}%", clearOnComplete: true });
  bar.start(1, 0);
  const trained = await train(classifier, examples, settingsWith(overrides), (done, total) =>
    bar.update(done / total),
  ).finally(() => bar.stop());
  await print(flags, trained, describe);
}

function describe({ examples, yours, shipped }: Trained): string {
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const change = ({ before, after }: Accuracy): string =>
    `${percent(before)} before, ${percent(after)} after`;
  const which = yours.heldOut ? "held out of yours" : "of yours (too few to hold any out)";
  return [
    `Trained on ${count(examples, "example")} of yours.`,
    `Right on ${yours.examples} ${which}: ${change(yours)}.`,
    `Right on the ${shipped.examples} shipped examples: ${change(shipped)}.`,
  ].join("\n");
}
