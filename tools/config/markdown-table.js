/** Rows of cells, the first of them the headings, as a Markdown table in the formatter's layout. */
export function markdownTable([headings, ...rows]) {
  const widths = headings.map((_, i) => Math.max(3, ...[headings, ...rows].map((row) => (row[i] ?? "").length)));
  const line = (row) => `| ${widths.map((width, i) => (row[i] ?? "").padEnd(width)).join(" | ")} |`;
  return [headings, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}
