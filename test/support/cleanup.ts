// Undoes what a test set up, last first, whether it passed or not.
const steps = [];

export function onCleanup(step) {
  steps.push(step);
}

afterEach(async () => {
  for (const step of steps.splice(0).reverse()) {
    await step();
  }
});
