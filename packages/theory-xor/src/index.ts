export { xor, xor as default } from "./theory.js";
