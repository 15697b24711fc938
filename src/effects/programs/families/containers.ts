// Containers and clusters. A container or an image can be made again, but a volume's data can't.
import {
  act,
  destroys,
  elevates,
  onPath,
  publishes,
  reads,
  reveals,
  shown,
  writes,
} from "../actions.js";
import type { Arguments } from "../arguments.js";
import type { Action } from "../invocation.js";
import { CHANGES_ACCESS, elevationIn } from "../manifests.js";
import { isAnchored } from "../paths.js";
import type { Analysis, Program, Programs, Role } from "../program.js";
import { all, list, part, read, readTree, replace, writeTree } from "../roles.js";
import { installed } from "../sources.js";
import { runOperands } from "./wrappers.js";

const RUN_OPTIONS =
  "-e --env --env-file -p --publish --name -w --workdir -u --user --network --net --entrypoint --platform -l --label -m --memory --cpus --gpus --restart -h --hostname --add-host --cap-add --cap-drop --device --security-opt --pid --ipc --shm-size --ulimit --tmpfs --link --pull --volumes-from --log-driver --log-opt --health-cmd --health-interval --dns --expose --index";
const KUBE_OPTIONS =
  "-n --namespace --context --kube-context --kubeconfig --cluster --user --as -s --server --token -o --output -l --selector -c --container";

const CHANGES: Program = { effect: writes("containers or images") };
const DELETES_VOLUMES = destroys("the data in volumes");
const CHANGES_CLUSTER = writes("the cluster");

const mounted: Role = (word) => {
  if (word.text === "/" || /(?:docker|podman|containerd)\.sock$/.test(word.text)) {
    return [act(elevates("gives a container control of this machine"))];
  }
  const isFolder = isAnchored(word.text) || word.text.startsWith(".");
  return isFolder ? [onPath("read", word, ["recursive", "hidden"])] : [];
};

/** The first operand names the container or the image, and the others are the command. */
const runInside: Analysis = (args) => {
  const remote = `the container ${shown(args.operands[0]?.text ?? "")}`;
  return runOperands(args, args.separator ?? 1, { remote });
};

function appliedManifest({ stdin = "" }: Arguments): Action[] {
  const elevation = elevationIn(stdin);
  return elevation ? [act(elevation)] : [];
}

function copy(args: Arguments): Action[] {
  const [source, target] = args.operands;
  const isLocal = (text: string): boolean => isAnchored(text) || !text.includes(":");
  return [
    ...(source && isLocal(source.text) ? readTree(source, args) : []),
    ...(target && isLocal(target.text) ? writeTree(target, args) : []),
  ];
}

const RUNS: Program = {
  valued: RUN_OPTIONS,
  options: {
    "-v --volume": part(/^((?:[A-Za-z]:(?=\\))?[^:]+):/, mounted),
    "--mount": part(/(?:^|,)(?:source|src)=([^,]+)/, mounted),
  },
  stopsAtOperand: true,
  analyse: runInside,
  cases: [
    {
      with: "--privileged --pid=host --cap-add=ALL --cap-add=SYS_ADMIN",
      effect: elevates("gives a container control of this machine"),
    },
  ],
};

const COMPOSE: Program = {
  valued: "-f --file -p --project-name --profile --env-file --project-directory",
  stopsAtOperand: true,
  subcommands: {
    "up, start, stop, restart, kill, build, pull, rm": CHANGES,
    down: { ...CHANGES, cases: [{ with: "-v --volumes", effect: DELETES_VOLUMES }] },
    "run, exec": RUNS,
    cp: { analyse: copy },
    push: { effect: publishes("images to their registry") },
  },
};

const PRUNES: Program = {
  ...CHANGES,
  cases: [{ with: "--volumes", effect: DELETES_VOLUMES }],
};

export const CONTAINERS: Programs = {
  "docker, podman, nerdctl": {
    valued: "-H --host -c --context --config -l --log-level",
    stopsAtOperand: true,
    subcommands: {
      "run, create, exec, container run, container create, container exec": RUNS,
      "start, stop, restart, kill, rm, rmi, pull, tag, container rm, container stop, container prune, image rm, network rm, network prune, builder prune, volume create":
        CHANGES,
      "system prune, image prune": PRUNES,
      "system reset": { effect: DELETES_VOLUMES },
      "volume rm, volume remove": { effect: destroys("the volume {operands}") },
      "volume prune": { effect: DELETES_VOLUMES },
      "stack rm, service rm, secret rm": {
        effect: destroys("a deployment, with {command} {operands}"),
      },
      "build, buildx build, image build": {
        ...CHANGES,
        cases: [{ with: "--push", effect: publishes("an image to its registry") }],
      },
      "push, image push": {
        effect: publishes("the image {operands}"),
        cases: [{ matching: /^(?:localhost|127\.0\.0\.1)[:/]/, ...CHANGES }],
      },
      "cp, container cp": { analyse: copy },
      "save, export": { options: { "-o --output": replace } },
      compose: COMPOSE,
    },
  },
  "docker-compose, podman-compose": COMPOSE,
  "kubectl, oc": {
    valued: KUBE_OPTIONS,
    subcommands: {
      get: {
        effect: reads("the cluster"),
        cases: [
          {
            with: "-o --output --template",
            without: "-o=name -o=wide",
            matching: /(?:^|,)secrets?(?:[ /,]|$)/,
            effect: reveals("the cluster's secrets"),
          },
        ],
      },
      "config view": {
        cases: [{ with: "--raw --flatten", effect: reveals("the cluster's credentials") }],
      },
      "create token": { effect: reveals("a token for the cluster") },
      "apply, create, patch, edit, set, label, annotate, expose, run, cordon, uncordon, replace, rollout restart, rollout undo":
        {
          effect: CHANGES_CLUSTER,
          valued: "-p --patch",
          analyse: appliedManifest,
          options: {
            "-f --filename -k": all(list, installed),
            "--from-file --from-env-file": part(/([^=]+)$/, read),
          },
          cases: [{ with: "--prune", effect: destroys("the resources that the files lack") }],
        },
      "create clusterrolebinding, create rolebinding, certificate approve": {
        effect: CHANGES_ACCESS,
      },
      scale: {
        effect: CHANGES_CLUSTER,
        valued: "--replicas",
        cases: [{ with: "--replicas=0", effect: elevates("stops every replica of {operands}") }],
      },
      drain: { effect: elevates("moves all work off the node {operands}") },
      delete: {
        valued: "-f --filename -k --grace-period",
        effect: destroys("the cluster's resources {operands}"),
        // A controller starts a named pod again, and a job is done once it has run.
        cases: [
          { matching: /^(?:pods?|po|jobs?)[ /]\S+$/, without: "--all", effect: CHANGES_CLUSTER },
        ],
      },
      exec: { analyse: runInside },
      cp: { analyse: copy },
    },
  },
  helm: {
    valued: `${KUBE_OPTIONS} -f --values --set --version`,
    subcommands: {
      "install, upgrade, rollback": { effect: CHANGES_CLUSTER },
      "uninstall, delete, del, un": { effect: destroys("the release {operands}") },
      push: { effect: publishes("a chart to its registry") },
    },
  },
  "eksctl, kops, argocd, flux": {
    cases: [
      {
        matching: /^(?:app )?(?:delete|uninstall)\b/,
        effect: destroys("a deployment, with {command} {operands}"),
      },
    ],
  },
  vagrant: { subcommands: { destroy: { effect: destroys("the virtual machine") } } },
};
