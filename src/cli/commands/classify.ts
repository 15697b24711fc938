// gatekeeper classify: shows the label that the classifier gives a message.
import { createInterface } from "node:readline";
import chalk from "chalk";
import type { Command } from "commander";
import { ClassifierLoader, type LoadedClassifier } from "../../gate/intent/classifier-loader.js";
import type { Classification } from "../../intent/classifier.js";
import type { Heard } from "../../intent/conversations.js";
import { LABELS, type Label, labelSpelling } from "../../intent/labels.js";
import { KeyValueTable } from "../../store/key-value-table.js";
import { decodeLines } from "../../text/decode.js";
import { shorten, visible } from "../../text/visible.js";
import { invalid, modelOption, nonEmpty, policyOption } from "../options.js";
import { UsageError } from "../output/exit.js";
import { type JsonFlag, jsonOption, print, write } from "../output/print.js";
import { withDatabase } from "../runtime/shared-state.js";
import { classifierSettings, type ModelFlags } from "./policy/chosen.js";

interface ClassifyFlags extends ModelFlags, JsonFlag {
  readonly chat?: string;
  readonly teach?: Label;
  readonly forget?: boolean;
}

const BAR_WIDTH = 24;

export function define(program: Command): void {
  program
    .command("classify")
    .description("label a message as a request, a filler, a change of topic or hostile")
    .argument("[text...]", "the message. Without one, each line of the input is a message")
    .option("--chat <id>", "treat messages as turns of this stored conversation", nonEmpty)
    .option(
      "--teach <label>",
      "teach the chat that the text has this label; needs --chat",
      (text) => {
        return labelIn(text) ?? invalid(`Expected one of ${LABELS.join(", ")}.`);
      },
    )
    .option("--forget", "delete everything that is stored about the chat; needs --chat")
    .addOption(modelOption())
    .addOption(policyOption())
    .addOption(jsonOption())
    .action(classify);
}

function labelIn(text: string): Label | undefined {
  return LABELS.find((label) => label === labelSpelling(text));
}

function classify(words: string[], flags: ClassifyFlags): Promise<void> {
  const { chat, teach, forget } = flags;
  if ((teach || forget) && chat === undefined) {
    throw new UsageError(`--${teach ? "teach" : "forget"} needs --chat.`);
  }
  return withDatabase(async (database) => {
    const chats = new KeyValueTable(database, "chat");
    if (forget && chat !== undefined) {
      const forgotten = await chats.remove(chat);
      return print(flags, { chat, forgotten }, () =>
        forgotten ? "Forgotten." : "There is no such chat.",
      );
    }
    const loaded = await new ClassifierLoader(database.folder, chats).load(
      classifierSettings(flags),
    );
    if (words.length === 0 && process.stdin.isTTY) {
      return classifyInteractively(loaded, flags);
    }
    for await (const text of words.length > 0 ? [words.join(" ")] : decodeLines(process.stdin)) {
      await answer(loaded, text, flags);
    }
  });
}

async function answer(loaded: LoadedClassifier, text: string, flags: ClassifyFlags): Promise<void> {
  const { classifier, conversations, settings } = loaded;
  const { chat, teach } = flags;
  if (chat === undefined) {
    return print(flags, await classifier.classify(text, settings), describe);
  }
  if (teach === undefined) {
    return print(flags, await conversations.hear(chat, [text]), describe);
  }
  const { telling } = await conversations.read(chat, await classifier.passageOf([text], settings));
  if (telling) {
    await conversations.teach(chat, telling.vector, teach);
  }
  const taught = telling ? teach : null;
  return print(flags, { chat, taught }, () =>
    taught ? `Taught as ${taught}.` : "There is no text.",
  );
}

async function classifyInteractively(
  loaded: LoadedClassifier,
  flags: ClassifyFlags,
): Promise<void> {
  const correcting = flags.chat === undefined ? "" : " /teach LABEL corrects the last one.";
  await write(chalk.dim(`Type a message.${correcting} Ctrl-D ends.\n`));
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  let last = "";
  terminal.prompt();
  for await (const line of terminal) {
    const [, correction] = /^\/teach\b(.*)/.exec(line) ?? [];
    const teach = correction === undefined ? flags.teach : labelIn(correction);
    if (correction !== undefined && (!teach || flags.chat === undefined)) {
      await write(`/teach needs --chat, and one of ${LABELS.join(", ")}.\n`);
    } else {
      last = correction === undefined ? line : last;
      await answer(loaded, last, { ...flags, teach });
    }
    process.stdout.write(terminal.getPrompt());
  }
}

function describe(result: Classification & Partial<Heard>): string {
  const { label, action, confidence, probabilities, nearest, partial, state } = result;
  const colour = {
    SILENT: chalk.gray,
    REQUEST: chalk.green,
    TOPIC_RESET: chalk.yellow,
    HOSTILE: chalk.red,
  };
  const bars = LABELS.map((each) => {
    const filled = Math.round(probabilities[each] * BAR_WIDTH);
    const bar = colour[each]("█".repeat(filled)) + chalk.dim("░".repeat(BAR_WIDTH - filled));
    return `${each.padEnd(11)}  ${bar}  ${probabilities[each].toFixed(2)}`;
  });
  const example =
    nearest?.text === undefined ? "a correction" : `"${visible(shorten(nearest.text, 80))}"`;
  return [
    `${colour[label].bold(label)} → ${chalk.bold(action)}  confidence ${confidence.toFixed(2)}`,
    ...bars,
    nearest &&
      `nearest      ${example} (${nearest.label}, ${nearest.source}, ${nearest.similarity.toFixed(2)})`,
    state && `chat state   ${state}`,
    partial && "The text is too long, so only its two ends were read.",
  ]
    .filter(Boolean)
    .join("\n  ");
}
