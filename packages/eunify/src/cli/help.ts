export const HELP = `eunify: unification modulo equational theories

Usage
  eunify [solve] [FILE | -] [-e TEXT] [options]    answer each problem
  eunify overlaps (FILE | -) [options]             rules that compete, in a .gp2 or .kore file
  eunify check (FILE | -) [options]                whether the order of rules matters

Examples
  eunify -e "[A, ...X] = [...Y, 2]"
  eunify -e "{name: N, ...Rest} = {name: ada, born: 1815}" --json
  eunify -e "op + [assoc, comm]; X + X + Y = A + B" --minimal
  eunify -e "f(X, g(a)) = f(b, g(c))" --explain
  eunify -e "op + [assoc, comm]; rule X + neg(X) = zero; reduce a + b + neg(a)"
  eunify -e "eq dec(enc(M, K), K) = M [variant]; dec(X, k) = m; variants dec(X, Y)"
  eunify --lang gp2 -e "(a:atom; x,y:list) a:x = y:2"
  eunify problems.maude --count
  eunify patterns.kore --definition definition.kore
  eunify overlaps program.gp2 --rules add,reduce
  eunify overlaps program.gp2 --html report.html
  eunify check -e "rule f(a) = b; rule a = c"

Options
  -e, --text TEXT        the input itself, in place of a file
  --lang LANGUAGE        eun, maude, kore or gp2; default from the extension, else eun
  --json                 JSON Lines: a record for each unifier, then a closing record for each problem
  --count                closing records only
  --limit N              stop each problem after N unifiers
  --timeout SECONDS      stop each problem after this time
  --plugin MODULE        add a theory: a package name or a path, from the current folder; may be repeated
  --smt                  have Z3 refute nonlinear conditions, as check does anyway; needs the package @eunify/smt
  -h, --help             this text
  -v, --version          the version

Options of solve
  --definition FILE      the KORE definition that the patterns belong to
  --minimal              drop every unifier that is an instance of another
  --bound N              how many members of an infinite family to give (default 100)
  --reduce               run the reduce commands of a Maude file too
  --steps N              how many rewrite steps each reduce may take (default 1000000)
  --explain              the derivation, with rule names; for a failure, the pair that clashed and where
  --dot FILE             --explain, and write the derivations to FILE as Graphviz graphs

Options of overlaps and check
  --ignore-conditions    leave out where and requires
  --reflect-roots        GP 2: only a root matches a root, as with gp2 -m
  --self                 KORE: also the overlaps of each rule with itself
  --rules A,B            only these rules
  --html FILE            write the report to FILE as one web page, with pictures

Exit status
  0  every problem was answered; "no unifier" is an answer, and so is reaching --limit
  1  check found a term or a graph with two results
  2  bad usage or input
  3  an answer may be incomplete, or timed out, or reduce reached --steps, or a verdict is unknown
`;
