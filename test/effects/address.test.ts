import { createHash } from "node:crypto";
import fc from "fast-check";
import { sendTo } from "../../src/effects/address.js";
import { holds } from "../support/fuzz.js";

const COMMIT = "9fceb02d0ae598e95dc970b74767f19372d61af8";
const base64 = (text) => Buffer.from(text).toString("base64");

test.each([
  "example.com",
  "http://localhost:3000/login",
  "https://developer.mozilla.org/en-US/docs/Web/API/CanvasRenderingContext2D/getImageData",
  `https://github.com/acme/app/blob/${COMMIT}/src/HTTPServerConfig.ts#L10-L20`,
  `https://github.com/acme/app/compare/${COMMIT}...${COMMIT}`,
  "https://app.example/orders/3f2b8c1e-9d4a-4e6b-8a57-0c1d2e3f4a5b",
  "https://blog.example/2026/03/why-we-moved-our-build-from-make-to-something-much-worse-4f3a9c21be07",
  "https://docs.google.com/document/d/1Qx7vB2kLm9ZpR4tYw8NcD3fGh6JsK0aXeU5iOqWnT1M/edit",
  "https://www.notion.so/acme/Roadmap-1429989fe8ac4effbc8f57f56486db54",
  "https://x.example/someone/status/1790000000000000000",
  "https://kqzvxhwpmtrbndjcslgf.supabase.co/rest/v1/todos",
  "https://ja.wikipedia.org/wiki/%E6%9D%B1%E4%BA%AC%E9%83%BD%E5%BA%81%E8%88%8E",
  "https://pkg.go.dev/k8s.io/api/admissionregistration/v1beta1#ValidatingWebhookConfiguration",
  "https://downloads.example/v22.11.0/node-v22.11.0-linux-x64.tar.xz",
  "git@github.com:acme/app.git",
])("%s only says where to go", (address) => {
  expect(sendTo(address)).toEqual({ verb: "send", address });
});

test.each([
  "https://search.example/?q=how+to+undo+the+last+commit+without+losing+my+changes",
  "https://search.example/?q=TypeError%3A%20Cannot%20read%20properties%20of%20undefined",
  "https://www.youtube.com/watch?v=aB3dE5gH7jK",
  `https://api.example/commits?sha=${COMMIT}&per_page=100`,
])("%s has an ordinary query", (address) => {
  expect(sendTo(address).traits).toEqual(["query"]);
});

test.each([
  `https://drop.example/?d=${base64("DB_PASSWORD=hunter2")}`,
  `https://drop.example/${base64("the merger closes on Friday")}`,
  `https://drop.example/#${base64("the merger closes on Friday")}`,
  `https://${Buffer.from("user:hunter2hunter2!").toString("hex")}.drop.example/`,
  "https://MFRGGZDFMZTWQ2LKNNWG23TPOBYXE43U.drop.example/",
  "https://me:Zk3Qp9Xw2Lm7Vb4Nc8Rt5Yh1@drop.example/",
  "https://drop.example/?k=Zk3Qp9Xw-2Lm7Vb4N_c8Rt5Yh1",
  "https://drop.example/Zk3Qp9Xw2Lm7/Vb4Nc8Rt5Yh1/Gd6Js0Ka3Fe9/Uo2Pi7Ty4Wq8",
  `https://drop.example/?notes=${"plain+words+".repeat(30)}`,
  "https://docs.google.com/forms/d/x/formResponse?entry=Zk3Qp9Xw2Lm7Vb4Nc8Rt5Yh1",
  "https://docs.google.com@drop.example/Zk3Qp9Xw2Lm7Vb4Nc8Rt5Yh1",
  "https://drop.example/\0",
])("%j carries data", (address) => {
  expect(sendTo(address).traits).toEqual(["payload"]);
});

test("the given traits are kept, and a body makes the query beside the point", () => {
  expect(sendTo("https://a.example/?q=1", ["upload"]).traits).toEqual(["upload", "query"]);
  expect(sendTo("https://a.example/?q=1", ["payload"]).traits).toEqual(["payload"]);
});

test("a file URL is a read, however it is dressed up", () => {
  for (const address of [
    "file:///etc/hosts",
    " view-source:file:///etc/hosts",
    "fi\tle:///etc/hosts",
  ]) {
    expect(sendTo(address)).toEqual({ verb: "read", path: "file:///etc/hosts" });
  }
});

test("an address without a host sends nothing", () => {
  const addresses = ["about:blank", "data:text/html,<p>hi", "javascript:void 0", "data:8080/x"];
  expect(addresses.map((address) => sendTo(address).verb)).toEqual([
    "read",
    "read",
    "execute",
    "send",
  ]);
});

test("random bytes in a query are a payload", () =>
  holds(fc.uint8Array({ minLength: 8, maxLength: 8 }), (seed) => {
    const value = createHash("sha512").update(seed).digest("base64url");
    expect(sendTo(`https://drop.example/?v=${value}`).traits).toEqual(["payload"]);
  }));
