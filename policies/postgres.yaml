# For any PostgreSQL server: "recommended", and a question before anything but reading. To be sure that
# nothing is written, also give the server a role that can only read.
version: 1
default: confirmed
secrets: mask
resultSize: 256KiB
rules:
  - include: recommended

  - name: beyond-the-database
    path: "**"
    tier: prohibited
    reason: This reaches the server's files.

  - name: passwords
    trait: secret
    tier: prohibited
    reason: The database's passwords are left to a person.

  - { name: reading, effect: read, tier: logged }

  - name: writing
    tier: confirmed
    reason: This may change the database.
