export { group, group as default } from "./theory.js";
