/** The text of a file. The build and the test runner both provide it. */
declare module "*?raw" {
  const text: string;
  export default text;
}

/** The bundled `worker.ts`, which the build puts in. */
declare const WORKER_SOURCE: string;
