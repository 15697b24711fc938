import { SubscriptionRegistry } from "../../../src/upstream/local/subscription-registry.js";
import { modernRequest, requestLike } from "../../../src/wire/era.js";

test("a subscription that fails halfway gives back the resources that it took", async () => {
  const request = requestLike(modernRequest("server/discover", {}), "subscriptions/listen", {
    notifications: { resourceSubscriptions: ["a:good", "a:bad"] },
  });
  const wanted = new Map();
  const subscribe = async (uri, isWanted) => {
    if (uri === "a:bad" && isWanted) {
      throw new Error("a bug");
    }
    wanted.set(uri, isWanted);
  };
  const listening = new SubscriptionRegistry().listen(request, () => {}, undefined, subscribe);
  await expect(listening).rejects.toThrow("a bug");
  expect(wanted.get("a:good")).toBe(false);
});
