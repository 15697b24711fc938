// gatekeeper as a library. See docs/library.md.

export { loadAnalysers } from "./effects/analyser-loader.js";
export type { Effect } from "./effects/effect.js";
export type { CallEvent, CallReport, GateEvents } from "./gate/events.js";
export { Gate, type GateOptions } from "./gate/gate.js";
export { type CommandOptions, guardCommand } from "./gate/server/guard-command.js";
export { guardRemote, type RemoteOptions } from "./gate/server/guard-remote.js";
export type { ServerOptions } from "./gate/server/server-state.js";
export { type Classification, Classifier, type ClassifierOptions } from "./intent/classifier.js";
export type { Action, Label } from "./intent/labels.js";
export { ModelError } from "./intent/model-folder.js";
export type { Json, JsonObject } from "./json/value.js";
export { PolicyError, type Problem } from "./policy/error.js";
export type { Decision } from "./policy/evaluate/decide.js";
export { type LoadOptions, loadPolicy } from "./policy/load/load.js";
export type { Policy } from "./policy/policy.js";
export type { Subject } from "./policy/rule.js";
export { decide } from "./policy/standalone.js";
export type { Tier } from "./policy/tier.js";
export { type StreamOptions, serveStreams } from "./proxy/streams.js";
export type { Upstream } from "./upstream/upstream.js";
export type { Answer, Refusal, RefusalCode, Verdict } from "./wire/answer.js";
