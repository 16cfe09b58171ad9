export { readDirectives, type Directive } from "./directives.js";
export { findProseInCode, type ProseRange } from "./regions.js";
