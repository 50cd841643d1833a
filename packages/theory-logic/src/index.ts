export { logic, type LogicOptions } from "./theory.js";
