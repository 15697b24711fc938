# Asks before any tool that its server does not mark as read-only.
version: 1
# The order matters: the prohibitions in "default" have to come before the rule that asks.
extends: [default, ./parts/ask-before-changes.yaml]
