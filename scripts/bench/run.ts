// npm run bench [-- part ...]

import { cpus } from "node:os";
import { compareReading } from "./classifier.js";
import { compareCrowds } from "./crowd.js";
import { compareEffects } from "./effects.js";
import { compareHomes } from "./home.js";
import { compareRelays } from "./relay.js";
import { compareScales } from "./scale.js";
import { Stand } from "./stand.js";

const PARTS: Readonly<Record<string, (stand: Stand) => Promise<void>>> = {
  relay: compareRelays,
  effects: compareEffects,
  scale: compareScales,
  classifier: compareReading,
  home: compareHomes,
  crowd: compareCrowds,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in PARTS));
if (unknown) {
  throw new Error(`there is no part "${unknown}". There are: ${Object.keys(PARTS).join(", ")}.`);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}. Medians.`);
const stand = new Stand();
try {
  for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
    await PARTS[name]?.(stand);
  }
} finally {
  stand.remove();
}
