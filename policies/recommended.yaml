# Refuses credentials.
version: 1
default: logged
rules:
  - include: credentials
