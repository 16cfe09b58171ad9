import { testCases } from "../support/cases.js";

testCases("states.jsonl");
// With no lexicon, a terse translation that joins two paragraphs cannot be told from one that drops the first.
testCases("verdicts.jsonl", ["two-paragraphs-merged-by-a-free-translation"]);
