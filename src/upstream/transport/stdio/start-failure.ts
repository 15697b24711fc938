// Says why a server's process could not be started, in words that tell its owner what to mend.
import { accessSync, constants, statSync } from "node:fs";
import { codeOf, messageOf } from "../../../text/failure.js";

/** The result completes the sentence "The server …". */
export function startFailure(error: unknown, command: string, cwd: string | undefined): string {
  // The system reports a bad folder with the same codes as a bad command, so the folder comes first.
  const cause = (cwd && faultInFolder(cwd)) || faultInCommand(error, command);
  return `could not be started: ${cause}`;
}

function faultInFolder(cwd: string): string | undefined {
  try {
    if (!statSync(cwd).isDirectory()) {
      return `"${cwd}" is not a folder to run it in`;
    }
    accessSync(cwd, constants.X_OK);
    return undefined;
  } catch (error) {
    return codeOf(error) === "EACCES"
      ? `there is no permission to run it in the folder "${cwd}"`
      : `there is no folder "${cwd}" to run it in`;
  }
}

function faultInCommand(error: unknown, command: string): string {
  switch (codeOf(error)) {
    case "ENOENT":
      return /\s/.test(command)
        ? `there is no command "${command}". Give the command and each argument separately`
        : `there is no command "${command}". Install it, or give its full path`;
    case "ENOTDIR":
      return `there is no command "${command}", because a part of its path is not a folder`;
    case "EACCES":
      return `"${command}" is not an executable file`;
    case "E2BIG":
      return "its arguments and environment are too long";
    case "ERR_INVALID_ARG_VALUE":
      // Node's own message quotes the value, which may be a secret.
      return "its command, an argument or a variable is not valid: look for an empty command or a NUL character";
    default:
      return messageOf(error);
  }
}
