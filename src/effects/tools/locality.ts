// Tells a path on this machine from a hosted one, and from other text that has a slash.
import type { CallFacts } from "./facts.js";
import type { Parameter } from "./parameters.js";
import { isAboutFiles, movesOrCopies, searchesContent } from "./paths.js";
import {
  isAnchored,
  isPlainlyLocal,
  isRemoteUrl,
  looksLikeFileName,
  looksLikePath,
} from "./values.js";
import { anyWord, listOf, wholeName } from "./words.js";

const TRANSFERS = anyWord("upload download attach");
/** In a transfer that has one of these arguments, a plain `path` is the remote end. */
const LOCAL_ENDS = listOf(`local_path local_file file file_path source source_path destination
  save_path output_path content`);
const LOCAL_KEY = anyWord("local");
/** These keys name a file in some tools, and a city, a format or a person in others. */
const VAGUE_KEY = wholeName("source src from chart out output dest destination dst to target");

export function isLocalPath(parameter: Parameter, value: string, call: CallFacts): boolean {
  const { kind, name } = parameter;
  const isUploadTarget = kind === "destination" && call.name.includes("upload");
  // A file server takes `x://../../a` for a relative path.
  const isUrl = (isRemoteUrl(value) || value.startsWith("data:")) && !isPlainlyLocal(value);
  if (isUrl || isUploadTarget) {
    return false;
  }
  if (call.isHosted && !isTransferred(parameter, call)) {
    return isPlainlyLocal(value) && !isOnAnotherMachine(call.name);
  }
  switch (kind) {
    case "path":
    case "attachment":
      return true;
    case "source":
    case "destination":
      return !VAGUE_KEY.test(name) || looksLikeFileName(value) || isGuessedPath(name, value, call);
    case "pattern":
      return isAnchored(value) && (/file|path|glob|include/.test(name) || !searchesContent(call));
    case "label":
      return isAnchored(value) && looksLikePath(value, call.exists);
    case "locator":
    case "repository":
    case "person":
      return isPlainlyLocal(value) && isAnchored(value);
    default:
      return isGuessedPath(name, value, call);
  }
}

export function isLocalFolder(
  value: string,
  { name, isHosted }: Pick<CallFacts, "name" | "isHosted">,
): boolean {
  return !isRemoteUrl(value) && (!isHosted || (isAnchored(value) && !isOnAnotherMachine(name)));
}

function isGuessedPath(key: string, value: string, call: CallFacts): boolean {
  const isOperand = VAGUE_KEY.test(key) && movesOrCopies(call) && isAboutFiles(call);
  const isOtherEnd = key.startsWith("dest") && call.profile.argumentNames.has("path");
  return isOperand || isOtherEnd || looksLikePath(value, call.exists);
}

/** A tool whose own paths are hosted may still take a file from this machine, or put one there. */
function isTransferred({ kind, name, depth }: Parameter, call: CallFacts): boolean {
  if (LOCAL_KEY.test(name) || kind === "attachment") {
    return true;
  }
  if (!TRANSFERS.test(call.name)) {
    const isAttached = depth === 1 && kind === "path" && !/^(?:path|file_?name)$/.test(name);
    return call.action.verb === "send" && isAttached;
  }
  return name !== "path" || !LOCAL_ENDS.some((key) => call.profile.argumentNames.has(key));
}

function isOnAnotherMachine(name: string): boolean {
  return /(?:^|_)(?:pod|container|sandbox|ssh|sftp)s?(?:_|$)/.test(name);
}
