// Preloaded into `gatekeeper --help`, this prints every command, argument and flag to descriptor 3.
// The help text would not do, because it leaves hidden flags out. A bundle exports nothing, so the
// program is caught at the moment when Commander registers the listener for --version.
const { EventEmitter } = require("node:events");
const { writeSync } = require("node:fs");

const { on } = EventEmitter.prototype;

EventEmitter.prototype.on = function catchProgram(event, listener) {
  if (event === "option:version") {
    process.once("exit", () => writeSync(3, JSON.stringify(describeCommand(this, "command"))));
  }
  return on.call(this, event, listener);
};

function describeCommand(command, parent) {
  return [command.name(), ...command.aliases()].flatMap((name) => {
    const path = `${parent} ${name}`;
    return [
      path,
      ...command.registeredArguments.flatMap((argument, index) =>
        describeValue(`${path} argument ${index + 1}`, argument, !argument.required),
      ),
      ...command.options.flatMap((option) => describeOption(option, path)),
      ...command.commands.flatMap((subcommand) => describeCommand(subcommand, path)),
    ];
  });
}

function describeOption(option, path) {
  const value = option.required || option.optional ? " <value>" : "";
  return [option.short, option.long]
    .filter(Boolean)
    .flatMap((flag) => describeValue(`${path} ${flag}${value}`, option, false));
}

/** Each freedom is an entry of its own, so that granting one is an addition and never a change. */
function describeValue(entry, { variadic, argChoices = [] }, isOptional) {
  return [
    entry,
    ...(isOptional ? [`${entry} may be left out`] : []),
    ...(variadic ? [`${entry} may be repeated`] : []),
    ...argChoices.map((choice) => `${entry} = ${choice}`),
  ];
}
