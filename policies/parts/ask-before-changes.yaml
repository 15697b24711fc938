# Part of "cautious".
version: 1
rules:
  - name: ask-before-changes
    annotations: { readOnlyHint: false }
    tier: confirmed
    reason: This tool may change something.
