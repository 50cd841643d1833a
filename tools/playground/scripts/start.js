import { serve } from "./server.js";

// Links name the port, so it is the same from run to run unless another program has it.
const PORT = 8642;

const { url } = await serve(PORT).catch(() => serve(0));
console.log(`The playground is at ${url} (Ctrl-C ends it).`);
