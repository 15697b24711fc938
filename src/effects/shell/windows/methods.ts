// Describes the .NET methods that PowerShell one-liners use for files and for the network.

import { elevates } from "../../programs/actions.js";
import { RUNS_DOWNLOAD } from "../script-files.js";
import { UNKNOWN_VALUE, type Value } from "../values.js";
import { byName, copiedTo, onPaths, requestTo, type WindowsBehaviour } from "./commands.js";

/** The first value is the object itself if the method is called without arguments. */
type Method = (first: Value, second: Value, third: Value) => WindowsBehaviour;

const METHODS = byName<Method>({
  "DownloadString, DownloadData": (url) => ({ effects: requestTo(url) }),
  DownloadFile: (url, path) => ({
    effects: [...requestTo(url), ...onPaths("write", [path], "replace")],
  }),
  UploadFile: (url, path) => ({
    effects: [...requestTo(url, ["upload"]), ...onPaths("read", [path])],
  }),
  "UploadString, UploadData": (url, body) => ({
    effects: requestTo(url, [body.origin === "data" ? "upload" : "payload"]),
  }),
  "ReadAllText, ReadAllLines, ReadAllBytes, ReadLines, OpenRead": (path) => ({
    effects: onPaths("read", [path]),
  }),
  "WriteAllText, WriteAllLines, WriteAllBytes": (path) => ({
    effects: onPaths("write", [path], "replace"),
  }),
  "AppendAllText, AppendAllLines": (path) => ({ effects: onPaths("write", [path]) }),
  Delete: (path) => ({ effects: onPaths("destroy", [path], "recursive") }),
  Copy: (source, destination) => ({
    effects: [...onPaths("read", [source]), ...copiedTo([source], destination)],
  }),
  SetEnvironmentVariable: (_name, _value, scope) => ({
    effects: /machine/i.test(scope.text) ? [elevates("changes a variable for all users")] : [],
  }),
  "Create, InvokeScript": (code) => ({
    effects: code.origin === "download" ? [RUNS_DOWNLOAD] : [],
  }),
});

export function methodBehaviour(
  name: string,
  object: Value,
  args: readonly Value[],
): WindowsBehaviour {
  const [first = object, second = UNKNOWN_VALUE, third = UNKNOWN_VALUE] = args;
  return METHODS.get(name.toLowerCase())?.(first, second, third) ?? {};
}
