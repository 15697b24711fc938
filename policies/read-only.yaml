# Hides and refuses every tool that its server does not mark as read-only.
version: 1
extends: [default]
rules:
  - name: read-only
    annotations: { readOnlyHint: false }
    tier: prohibited
    reason: This server may only be read.
