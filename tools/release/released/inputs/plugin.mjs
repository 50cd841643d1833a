export { group as default } from "@eunify/theory-group";
