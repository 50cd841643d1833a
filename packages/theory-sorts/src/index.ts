export { sorts } from "./theory.js";
