packages:
  - packages/*
  - tools/*
verifyDepsBeforeRun: install
onlyBuiltDependencies:
  - esbuild
# Turbo needs the packageManager field. Any pnpm 10 will do, so none is downloaded to match it.
managePackageManagerVersions: false
