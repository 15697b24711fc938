#!/usr/bin/env node
// CommonJS, because Node takes longer to set up its loader for ES modules than to run all this.
const { existsSync } = require("node:fs");
const { join } = require("node:path");

if (existsSync(join(__dirname, "../dist")) || require("./build.js").buildNow()) {
  require("../dist/start.cjs");
}
