import { testCases } from "../support/cases.js";

testCases("findings.jsonl");
