import { onCallEnded } from "../../src/observe/call-reports.js";

test.each([
  ["its observer throws", () => Promise.resolve({})],
  ["its report is rejected", () => Promise.reject(new Error("boom"))],
])("a call becomes a warning when %s", async (_, ended) => {
  const warning = await new Promise((warn) =>
    onCallEnded({ ended: ended() }, warn, () => {
      throw new Error("boom");
    }),
  );
  expect(warning).toBe("a call could not be reported: boom");
});
