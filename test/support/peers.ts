// The programs in fixtures/peers.
import { join } from "node:path";
import { pythonWith } from "./python.js";

export { node24, npmPeer } from "../../scripts/peers.js";

export function pythonPeer(name) {
  return join(pythonWith("fixtures/peers/requirements.txt"), name);
}
