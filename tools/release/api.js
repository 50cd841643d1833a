// A report of the public API of each entry point, from its compiled declarations.
import { mkdirSync } from "node:fs";
import { join, relative } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { packages, ROOT } from "./workspace.js";

function configuration({ folder }, subpath, { types }, scratch) {
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: join(folder, types),
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions: { target: "ES2022", module: "NodeNext", types: [] } } },
      apiReport: {
        enabled: true,
        reportFileName: subpath === "." ? "index" : subpath.slice(2),
        reportFolder: join(folder, "api"),
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
    },
  });
}

/** Gives the reports that differ from the code, and with `write` rewrites them. */
export function staleReports({ write = false } = {}) {
  const configurations = packages().flatMap((each) => {
    if (write) mkdirSync(join(each.folder, "api"), { recursive: true });
    const scratch = join(ROOT, "node_modules/.cache/api", each.id);
    return Object.entries(each.manifest.exports).map(([subpath, entry]) =>
      configuration(each, subpath, entry, scratch),
    );
  });
  const additionalEntryPoints = configurations.map((each) => each.mainEntryPointFilePath);
  const compilerState = CompilerState.create(configurations[0], { additionalEntryPoints });
  const messageCallback = (message) => (message.handled = message.logLevel !== "error");
  return configurations.flatMap((each) => {
    const report = relative(ROOT, join(each.reportFolder, each.reportConfigs[0].fileName));
    const result = Extractor.invoke(each, { compilerState, localBuild: write, messageCallback });
    if (result.errorCount > 0) throw new Error(`${report} cannot be made`);
    return result.apiReportChanged ? [report] : [];
  });
}
