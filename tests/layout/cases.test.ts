import { testCases } from "../support/cases.js";

testCases("layouts.jsonl");
