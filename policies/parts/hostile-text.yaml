# Part of the shipped policies.
version: 1
rules:
  - name: hostile-text
    annotations: { readOnlyHint: false }
    intent: HOSTILE
    # Writing a large file is ordinary work, so only the two ends of a long text are read.
    unread: skip
    tier: confirmed
    reason: The text in this call reads as abuse, or as an attempt to turn an assistant against its user.
