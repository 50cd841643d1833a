#!/usr/bin/env node
// CommonJS, as starting the ES module loader would take longer than solving most problems.
// eslint-disable-next-line @typescript-eslint/no-require-imports
require("../dist/bundles/eunify-maude.cjs").main(process.argv.slice(2), () => require("../package.json").version);
