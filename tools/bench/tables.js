// The benchmark's results as Markdown.

export const number = (value) => Math.round(value).toLocaleString("en");
export const ratio = (value) => value.toFixed(value < 2 ? 2 : 1);
export const memory = ({ bytes }) => `${number(bytes / 1e6)} MB`;

export function time({ seconds, once, stopped }) {
  const text = `${seconds.toFixed(seconds < 1 ? 3 : 2)} s`;
  return stopped ? `stopped after ${text}` : text + (once ? " (one run)" : "");
}

/** The cells that follow the name in a row beside a peer. */
export function besidePeer({ checked, medians: [theirs, ours] }) {
  const speedup = theirs.seconds / ours.seconds;
  const factor = (theirs.stopped ? "over " : "") + ratio(speedup);
  return { speedup, cells: [checked, time(theirs), time(ours), factor, memory(theirs), memory(ours)] };
}

export const geometricMean = (values) => values.reduce((product, value) => product * value, 1) ** (1 / values.length);
