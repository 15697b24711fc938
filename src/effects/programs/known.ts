// Every program that gatekeeper knows.
import { type Catalogue, catalogueOf } from "./catalogue.js";
import { ARCHIVES } from "./families/archives.js";
import { CLIENTS } from "./families/clients.js";
import { CLOUD } from "./families/cloud.js";
import { CONTAINERS } from "./families/containers.js";
import { DATABASES } from "./families/databases.js";
import { DEVICES } from "./families/devices.js";
import { FILES } from "./families/files.js";
import { FIND } from "./families/find.js";
import { FRAMEWORKS } from "./families/frameworks.js";
import { GIT } from "./families/git.js";
import { GITHUB } from "./families/github.js";
import { HOSTING } from "./families/hosting.js";
import { INTERPRETERS } from "./families/interpreters.js";
import { NETWORK } from "./families/network.js";
import { PACKAGES } from "./families/packages.js";
import { SECRETS } from "./families/secrets.js";
import { SHELLS } from "./families/shells.js";
import { SYSTEM } from "./families/system.js";
import { TEXT } from "./families/text.js";
import { WRAPPERS } from "./families/wrappers.js";

export const KNOWN_PROGRAMS: Catalogue = catalogueOf([
  ARCHIVES,
  CLIENTS,
  CLOUD,
  CONTAINERS,
  DATABASES,
  DEVICES,
  FILES,
  FIND,
  FRAMEWORKS,
  GIT,
  GITHUB,
  HOSTING,
  INTERPRETERS,
  NETWORK,
  PACKAGES,
  SECRETS,
  SHELLS,
  SYSTEM,
  TEXT,
  WRAPPERS,
]);
