import { testCases } from "../support/cases.js";

testCases("states.jsonl");
