/** A signal that aborts after some milliseconds of processor time, so that a busy machine makes no finding. */
export function patience(milliseconds: number): { readonly aborted: boolean } {
  const start = process.cpuUsage();
  const earliest = performance.now() + milliseconds;
  return {
    get aborted(): boolean {
      // Processor time takes far longer to read than the time of day.
      return performance.now() > earliest && process.cpuUsage(start).user > milliseconds * 1000;
    },
  };
}
