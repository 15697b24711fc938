# Hides and refuses every tool that its server does not mark as read-only.
version: 1
extends: [default]
rules:
  - name: read-only
    annotations: { readOnlyHint: false }
    tier: prohibited
    reason: &only-read This server may only be read.

  # A tool may call itself read-only and still save its result to a file.
  - name: read-only-files
    effect: [write, destroy]
    path: "**"
    tier: prohibited
    reason: *only-read
