import { allCommands, EXAMPLES, fullName } from "../../src/cli/examples.js";
import { buildProgram } from "../../src/cli/program.js";

const CHECKPOINT = `12:${"a".repeat(64)}:signature`;

/** Returns the arguments that a shell would pass, for the little syntax that the examples use. */
function argumentsOf(commandLine) {
  const command = commandLine.replace(/ > \S+$/, "").replace("$(cat checkpoint.txt)", CHECKPOINT);
  const words = command.match(/'[^']*'|"[^"]*"|\S+/g);
  return words.slice(1).map((word) => word.replace(/^(['"])(.*)\1$/, "$2"));
}

/** Parses with the real program, and returns the name of the command that would have run. */
async function commandRunBy(commandLine) {
  const program = await buildProgram();
  let ran;
  for (const command of allCommands(program).filter(({ commands }) => commands.length === 0)) {
    command.action(() => {
      ran = fullName(command);
    });
  }
  await program.parseAsync(argumentsOf(commandLine), { from: "user" });
  return ran;
}

test("src/cli/examples.ts has an entry for every command, and for nothing else", async () => {
  const names = allCommands(await buildProgram()).map(fullName);
  expect(Object.keys(EXAMPLES).sort()).toEqual(names.sort());
});

test("the help of every command ends with its examples", async () => {
  for (const command of allCommands(await buildProgram())) {
    const written = [];
    command.configureOutput({ writeOut: (text) => written.push(text) }).outputHelp();
    const [, commandLine] = EXAMPLES[fullName(command)].at(-1);
    expect(written.join("").split("\n").at(-2)).toBe(`  ${commandLine}`);
  }
});

test.each(
  Object.entries(EXAMPLES).flatMap(([name, examples]) => examples.map(([, line]) => [name, line])),
)("an example of %s parses, and runs that command: %s", async (name, commandLine) => {
  expect(await commandRunBy(commandLine)).toMatch(new RegExp(`^${name}( |$)`));
});

test("a program that is built for wrap has no other command", async () => {
  const { commands } = await buildProgram("wrap");
  expect(commands.map(fullName)).toEqual(["gatekeeper wrap"]);
});
