export { iter } from "./theory.js";
