import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { compileAndRun, copyOfCheckout, eunify, install } from "./scratch.js";

test.each(["npm@10", "npm@11"])("%s installs the command and the library from git", (npm) => {
  const repository = pathToFileURL(copyOfCheckout(`repository-${npm.slice(4)}`));
  const folder = install(`from-git-${npm.slice(4)}`, [`git+${repository}`], ["npx", "--yes", npm]);
  expect(eunify(folder, "-e", "f(X, g(a)) = f(b, Y)")).toBe("X = b, Y = g(a)\n1 unifier.\n");
  expect(compileAndRun(folder, "library")).toBe("X = b, Y = g(a)\n");
});
