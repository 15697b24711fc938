// Every program that gatekeeper knows.
import { type Catalogue, catalogueOf } from "./catalogue.js";
import { ARCHIVES } from "./families/archives.js";
import { FILES } from "./families/files.js";
import { FIND } from "./families/find.js";
import { GIT } from "./families/git.js";
import { NETWORK } from "./families/network.js";
import { SHELLS } from "./families/shells.js";
import { TEXT } from "./families/text.js";
import { WRAPPERS } from "./families/wrappers.js";

export const KNOWN_PROGRAMS: Catalogue = catalogueOf([
  ARCHIVES,
  FILES,
  FIND,
  GIT,
  NETWORK,
  SHELLS,
  TEXT,
  WRAPPERS,
]);
