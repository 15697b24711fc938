# Asks before any tool that its server does not mark as read-only, and turns the guards on.
version: 1
secrets: block
loop: 5
rules:
  - include: default

  - name: ask-before-changes
    annotations: { readOnlyHint: false }
    tier: confirmed
    reason: This tool may change something.

  # A tool may call itself read-only and still save its result to a file.
  - name: ask-before-saving
    effect: [write, destroy]
    path: "**"
    atLeast: confirmed
