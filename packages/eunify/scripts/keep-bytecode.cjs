// Preloaded into the command line, it stores in the file BYTECODE what the bundle has compiled by the end of the run.
/* eslint-disable @typescript-eslint/no-require-imports */
/* global require, process */
const { writeFileSync } = require("node:fs");
const v8 = require("node:v8");
const vm = require("node:vm");

// Bytecode is good only under the flags that it was stored with, so the command may set none.
process.binding = () => ({ setFlagsFromString: () => undefined });
// A function that reached the baseline compiler here would be compiled by it at its first call in every later run.
v8.setFlagsFromString("--no-sparkplug");

vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    process.on("exit", () => {
      v8.setFlagsFromString("--sparkplug");
      writeFileSync(process.env.BYTECODE, this.createCachedData());
    });
  }
};
