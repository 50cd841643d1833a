export { idem } from "./theory.js";
