import { testCases } from "../support/cases.js";

testCases("errors.jsonl");
