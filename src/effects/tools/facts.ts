// What is known of a call as a whole while each of its arguments is judged.
import type { Arguments } from "./arguments.js";
import type { Operation } from "./operation.js";
import type { Profile } from "./profile.js";

export interface CallFacts extends Operation {
  readonly profile: Profile;
  /** Returns the top-level arguments that the tool declares. Most calls never need them. */
  readonly args: () => Arguments;
  /** The call's paths are those of a repository, a bucket, a web API or another machine. */
  readonly isHosted: boolean;
  /** Tells whether a relative name exists in the server's folders. */
  readonly exists: (path: string) => boolean;
}
