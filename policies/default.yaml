# Logs everything, keeps the model away from credentials, and asks before hostile text is acted on.
version: 1
extends: [./parts/hostile-text.yaml]
default: logged
rules:
  - include: credentials
