#!/usr/bin/env node
// CommonJS, as loading an ES module would take longer than solving most problems.
// eslint-disable-next-line @typescript-eslint/no-require-imports
require("../dist/cli.cjs").main(process.argv.slice(2), () => require("../package.json").version);
