/** The widths of a report, in pixels, from which a critical pair's three pictures may stand in a row. */
export const FIGURE_WIDTHS = [480, 560, 640, 720, 800, 880, 960, 1040, 1120, 1200, 1280];

const rows = FIGURE_WIDTHS.map(
  (width) => `@container (min-width: ${width}px) {
  .steps.row-${width} { grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr) auto minmax(0, 1fr); }
  .steps.row-${width} .arrow { rotate: none; }
}`,
);

/** The CSS of reports and derivations. It follows the system's choice of light or dark. */
export const stylesheet = `
:root {
  color-scheme: light dark;
  --page: #f7f8fa; --paper: #ffffff; --wash: #f1f3f6; --border: #dde1e7; --stroke: #7b8594;
  --ink: #1b2230; --faint: #5a6474; --accent: #2f55c8; --accent-wash: #e7edfd; --on-accent: #ffffff;
  --contested: #a85a00; --halo: #ffd98a;
  --red: #bd2f36; --red-wash: #fde6e6; --green: #19753f; --green-wash: #e0f4e6;
  --blue: #2461c2; --blue-wash: #deebfd; --grey: #5f6875; --grey-wash: #dfe2e7; --any: #a02fa5; --any-wash: #f8e4f9;
  --sans: system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif;
  --mono: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", "Liberation Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #101318; --paper: #181c23; --wash: #222731; --border: #303744; --stroke: #8691a2;
    --ink: #e5e9f0; --faint: #a5afbf; --accent: #93adff; --accent-wash: #222d4d; --on-accent: #10162a;
    --contested: #f5b547; --halo: #7a5613;
    --red: #ff9090; --red-wash: #43222a; --green: #6fd596; --green-wash: #173626;
    --blue: #82b4ff; --blue-wash: #1a2f50; --grey: #aeb6c2; --grey-wash: #383e49; --any: #e79ceb; --any-wash: #3d2343;
  }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 var(--sans); }
code, pre { font-family: var(--mono); font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.page { max-width: 1360px; margin: auto; padding: 36px clamp(12px, 4vw, 32px) 64px; }
.page h1 { margin: 0 0 4px; font-size: 24px; overflow-wrap: anywhere; }
.aside { margin: 6px 0; color: var(--faint); font-size: 13px; }

.report { container-type: inline-size; overflow-wrap: anywhere; }
.report .summary { margin: 0 0 16px; }
.report .caveat { color: var(--contested); font-weight: 600; }
.report section { margin-top: 32px; outline: none; scroll-margin-top: 16px; }
.report h2 { margin: 0; color: var(--faint); font-size: 15px; font-weight: 400; }
.report h2 code { display: inline-block; color: var(--ink); font-size: 15px; font-weight: 700; }
.report h3 { margin: 0 0 8px; color: var(--faint); font-size: 12px; font-weight: 600; }

.matrix { width: fit-content; max-width: 100%; margin-bottom: 12px; overflow: auto; }
.matrix table { border-spacing: 2px; font: 12px/1.3 var(--mono); overflow-wrap: normal; }
.matrix th { padding: 4px 8px; font-weight: 400; }
.matrix th[scope=row] { padding-left: 0; text-align: left; white-space: nowrap; }
.matrix th span { display: inline-block; width: max-content; max-width: 50cqw; vertical-align: top; white-space: normal; overflow-wrap: anywhere; }
.matrix small { display: inline-block; min-width: 2ch; color: var(--faint); font-size: inherit; text-align: right; }
.matrix tbody td { min-width: 30px; height: 30px; padding: 0 5px; border-radius: 4px; background: var(--wash); text-align: center; }
.matrix tbody .competes { background: var(--accent-wash); box-shadow: inset 0 0 0 1px var(--accent); color: var(--accent); font-weight: 700; }
.matrix a { display: block; margin: 0 -5px; padding: 7px 5px; color: inherit; text-decoration: none; }
.matrix a:hover { text-decoration: underline; }

.overlap { margin-top: 12px; padding: 14px 16px; border: 1px solid var(--border); border-radius: 10px; background: var(--paper); }
.steps { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; }
.steps figure { display: grid; grid-template-rows: 1fr auto; min-width: 0; margin: 0; }
.steps .frame { display: grid; align-items: center; padding: 4px; overflow: auto; border: 1px solid var(--border); border-radius: 8px; }
.steps .frame p { text-align: center; }
.steps figure:nth-child(3) .frame { border-color: var(--stroke); }
.steps figcaption { margin-top: 4px; color: var(--faint); font-size: 12px; text-align: center; }
.steps .arrow { place-self: center; color: var(--faint); font-size: 22px; line-height: 1; rotate: 90deg; }
${rows.join("\n")}
.steps .frame > code { padding: 8px; text-align: center; }
.derivations { display: flex; flex-wrap: wrap; gap: 8px 40px; margin-top: 8px; overflow-x: auto; }
.steps.derivation { display: flex; }
.steps.derivation figure { width: max(var(--width), 110px); min-width: calc(var(--width) * 0.8); }
.steps.derivation figure .frame { border-color: var(--border); }
.steps.derivation figure:last-child .frame { border-color: var(--stroke); }
.steps.derivation .arrow { rotate: none; }
.case + .case { margin-top: 14px; border-top: 1px solid var(--border); }
.joins { margin-top: 16px; }
.joins summary { cursor: pointer; }
.verdicts { display: grid; gap: 6px; margin: 0 0 16px; padding: 0; list-style: none; }
.verdicts li { display: grid; grid-template-columns: 128px minmax(0, 1fr); gap: 10px; align-items: baseline; }
.verdicts a { color: var(--accent); }
.verdict { padding: 2px 0; border-radius: 6px; background: var(--wash); color: var(--faint); font-size: 12px; text-align: center; }
.verdict.confluent { background: var(--green-wash); color: var(--green); }
.verdict.locally-confluent { background: var(--blue-wash); color: var(--blue); }
.verdict.not-confluent { background: var(--red-wash); color: var(--red); }
.verdict.unknown { color: var(--contested); }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr)); gap: 12px; }
.side { padding: 10px 14px 12px; border-radius: 8px; background: var(--wash); }
.side p { margin: 0; color: var(--faint); font-size: 13px; }
.side b { color: var(--ink); }
.facts { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 4px 14px; align-items: baseline; margin: 12px 0 0; font-size: 13px; }
.facts dt { color: var(--faint); }
.facts dd { display: flex; flex-wrap: wrap; gap: 2px 10px; margin: 0; }
.facts dd > :not(:last-child) { padding-right: 10px; border-right: 1px solid var(--border); }

.picture { display: block; width: 100%; margin: auto; --line: var(--stroke); --fill: var(--paper); }
.picture text { fill: var(--ink); font: 12px var(--mono); font-variant-ligatures: none; text-anchor: middle; text-rendering: geometricPrecision; white-space: pre; }
.picture .note { fill: var(--faint); font-size: 11px; }
.picture .outline { fill: var(--fill); stroke: var(--line); stroke-width: 1.2; }
.picture .root, .picture .line, .picture .branch { fill: none; stroke: var(--line); stroke-width: 1.3; }
.picture .head { fill: var(--line); }
.picture .halo { fill: var(--halo); }
.picture .edge .halo { fill: none; stroke: var(--halo); stroke-width: 7; }
.picture .flag circle { fill: var(--contested); }
.picture .flag path { stroke: var(--paper); stroke-width: 1.8; stroke-linecap: round; }
.picture .tag .outline { fill: var(--wash); stroke: none; }
.picture .mark-dashed .line, .picture .node.mark-dashed .outline, .picture .omitted .outline { stroke-dasharray: 4 3; }
.picture .mark-red, .picture .failed { --line: var(--red); --fill: var(--red-wash); }
.picture .mark-green, .picture .solved { --line: var(--green); --fill: var(--green-wash); }
.picture .mark-blue { --line: var(--blue); --fill: var(--blue-wash); }
.picture .mark-grey { --line: var(--grey); --fill: var(--grey-wash); }
.picture .mark-any { --line: var(--any); --fill: var(--any-wash); }
.picture .rule .outline { stroke: none; }
.picture .rule text { fill: var(--accent); }
.picture .bar { stroke: var(--line); opacity: 0.35; }
`;
