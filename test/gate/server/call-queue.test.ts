import { CallQueue } from "../../../src/gate/server/call-queue.js";

function setUp(limits) {
  const [queue, started] = [new CallQueue(), []];
  const join = (name, priority = 0) => {
    const ticket = {
      client: name[0],
      priority,
      limits: { perClient: 9, waiting: 9, ...limits },
      start: () => started.push(name),
    };
    return queue.join(ticket) && (() => queue.leave(ticket));
  };
  return { join, started };
}

test("the higher priority goes first, and equals in the order they came", () => {
  const { join, started } = setUp({ running: 1 });
  const [first, low, , high, later] = [join("a"), join("b"), join("c"), join("d", 5), join("e", 5)];
  for (const leave of [first, high, later, low]) {
    leave();
  }
  expect(started).toEqual(["a", "d", "e", "b", "c"]);
});

test("a client at its cap holds up nobody, and a full line takes no more", () => {
  const { join, started } = setUp({ running: 3, perClient: 1, waiting: 1 });
  const [leave] = [join("a1"), join("a2"), join("b1")];
  expect(join("a3")).toBe(false);
  leave();
  expect(started).toEqual(["a1", "b1", "a2"]);
});
