// Renders the command reference, docs/commands.md, from the definitions of the commands.
import type { Command, Help } from "commander";
import { allCommands, examplesText, fullName } from "../src/cli/examples.js";

const INTRODUCTION = `<!-- "npm run docs" generates this page from src/cli. Do not edit it by hand. -->

# Commands

This page lists every command with its examples, arguments and flags. Add \`--help\` to a command to
see the same in a terminal. If you are new to gatekeeper, begin with
[Getting started](getting-started.md).

A command exits with 0 if it succeeded, with 1 if it failed or its check found a fault, and with 2
if the command line or the policy is invalid.`;

export function commandReference(program: Command): string {
  const overview = table(
    ["Command", "What it does"],
    program.commands.map((command) => [linkTo(command), prose(command.description())]),
  );
  const sections = program.commands.flatMap(allCommands).map(section);
  return `${[INTRODUCTION, overview, ...sections].join("\n\n")}\n`;
}

function section(command: Command): string {
  const help = command.createHelp();
  const level = command.parent?.parent ? "###" : "##";
  return [
    `${level} ${fullName(command)}`,
    prose(command.description()),
    `Usage: \`${help.commandUsage(command)}\``,
    `\`\`\`shell\n${examplesText(command)}\n\`\`\``,
    table(["Argument or flag", "Meaning"], parameterRows(command, help)),
  ]
    .filter(Boolean)
    .join("\n\n");
}

function parameterRows(command: Command, help: Help): string[][] {
  const argumentRows = help
    .visibleArguments(command)
    .map((argument) => [`\`${argument.name()}\``, prose(help.argumentDescription(argument))]);
  const flagRows = help
    .visibleOptions(command)
    .filter((option) => option.long !== "--help")
    .map((option) => [`\`${option.flags}\``, prose(help.optionDescription(option))]);
  return [...argumentRows, ...flagRows];
}

function linkTo(command: Command): string {
  return `[\`${command.name()}\`](#${fullName(command).replaceAll(" ", "-")})`;
}

/** Turns a description into a sentence. A "$" is escaped because GitHub reads it as mathematics. */
function prose(description: string): string {
  const sentence = `${description.charAt(0).toUpperCase()}${description.slice(1)}.`;
  return sentence.replaceAll("$", "\\$");
}

function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) {
    return "";
  }
  const lines = [heading, heading.map(() => "---"), ...rows];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
