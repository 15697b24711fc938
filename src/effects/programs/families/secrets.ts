// Password stores, and the programs that make and use keys.
import { sendTo } from "../../address.js";
import { act, destroys, elevates, reveals } from "../actions.js";
import { type Arguments, optionText } from "../arguments.js";
import { type Action, UNKNOWN } from "../invocation.js";
import type { Program, Programs } from "../program.js";
import { edit, read, replace } from "../roles.js";
import { wrapper } from "./wrappers.js";

const REVEALS: Program = { effect: reveals("a stored secret, with {command}") };
const DELETES: Program = { effect: destroys("a stored secret, with {command}") };

/** A key in ~/.ssh is not reported by its path, because a person may well approve of making one. */
function makeKey(args: Arguments): readonly Action[] {
  const file = optionText(args, "-f");
  return file === undefined || file.includes(".ssh")
    ? [act(elevates("creates or changes an SSH key"))]
    : replace({ text: file }, args);
}

function connect(args: Arguments): Action[] {
  const host = optionText(args, "-connect");
  return host === undefined ? [] : [act(sendTo(host, args.stdin === UNKNOWN ? ["upload"] : []))];
}

export const SECRETS: Programs = {
  security: {
    subcommands: {
      "find-generic-password, find-internet-password": {
        valued: "-a -s -l",
        cases: [{ with: "-w -g", ...REVEALS }],
      },
      "dump-keychain, export": REVEALS,
      "delete-keychain, delete-generic-password, delete-internet-password, delete-identity":
        DELETES,
      "add-trusted-cert, authorizationdb": { effect: elevates("changes what the system trusts") },
    },
  },
  "secret-tool": { subcommands: { "lookup, search": REVEALS, clear: DELETES } },
  keyring: { subcommands: { get: REVEALS, del: DELETES } },
  "pass, gopass": {
    cases: [{ matching: /./, ...REVEALS }],
    subcommands: {
      "ls, list, find, search, init, insert, add, git, help, version": {},
      "rm, remove, delete": DELETES,
    },
  },
  op: {
    subcommands: {
      "read, inject, item get, document get": REVEALS,
      "item delete, vault delete, document delete": DELETES,
      run: wrapper("--env-file"),
    },
  },
  "bw, lpass": { subcommands: { "get, show, export, list items": REVEALS, "delete, rm": DELETES } },
  "vault, bao": {
    hasLongSingleDash: true,
    subcommands: {
      "read, kv get, print token, token create": REVEALS,
      "delete, kv delete, kv destroy, kv metadata delete, secrets disable": DELETES,
      "policy write, policy delete, auth enable, auth disable, operator seal": {
        effect: elevates("changes who has access to the vault"),
      },
    },
  },
  "doppler, infisical": {
    subcommands: {
      "secrets, export": { dryRun: "--only-names", ...REVEALS },
      "secrets set": {},
      "secrets delete": DELETES,
      run: wrapper("-p --project -c --config --env"),
    },
  },
  "docker-credential-osxkeychain, docker-credential-desktop, docker-credential-pass": {
    subcommands: { get: REVEALS },
  },
  sops: { cases: [{ with: "-d --decrypt", ...REVEALS }], subcommands: { decrypt: REVEALS } },
  "ansible-vault": { subcommands: { "view, decrypt": REVEALS } },

  gpg: {
    valued: "-r --recipient -u --local-user --passphrase --keyserver --homedir",
    options: { "-o --output": replace },
    cases: [
      { with: "-c -e -d -s -b --symmetric --encrypt --decrypt --sign --import", operands: read },
      {
        with: "--export-secret-keys --export-secret-key --export-secret-subkeys",
        effect: reveals("private keys"),
      },
      {
        with: "--delete-secret-keys --delete-secret-key --delete-secret-and-public-key",
        effect: destroys("private keys"),
      },
    ],
  },
  age: { valued: "-r -R -i", options: { "-o --output": replace }, operands: read },
  openssl: {
    hasLongSingleDash: true,
    valued: "-key -inkey -CAkey -signkey -subj",
    options: { "-in": read, "-out -keyout": replace },
    subcommands: { s_client: { valued: "-connect", analyse: connect } },
  },
  "ssh-keygen": {
    valued: "-f -t -b -C -N -P -E -R -F",
    dryRun: "-l -y -F -R -L",
    analyse: makeKey,
  },
  htpasswd: { dryRun: "-n", first: [edit] },
};
