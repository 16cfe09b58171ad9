import { lazy, once } from "../../support/lazy.js";
import { list, pairs, type Language } from "../language.js";

/** The build writes the list. This path leads to it from `src/support/` and from `dist/support/`. */
const wordList = lazy<{ words: string }>("../../dist/english-words.js");
const dictionary = once(() => new Set(wordList().words.split(" ")));

export const en: Language = {
  code: "en",
  common: list("the and of to is you with for this that are your it be from how can use"),
  negation: /\b(?:no[rtn]?|none|nothing|nobody|never|neither|cannot|without|unless|hardly)\b|n['’]t\b/g,
  abbreviations: list("e.g i.e vs cf mr mrs ms dr fig approx"),
  // "Typo" is not here: such a commit often puts the right noun in place of a wrong one.
  copyEdit:
    /\b(?:gramm[ae]r|grammatical|wording|reword\w*|(?:re)?phras\w+|copy.?edit\w*|proof.?read\w*|readability|clarity|fluency|(?:improv|polish|refin|fix)\w* (?:\w+ )?(?:english|language))\b/,
  grammar: {
    ignored: new Set(
      list(`
        a an the this these that those which who whom it its they them their there you your we our us i my
        is are be being am do does has have having will would s and also then than so as of to in into on onto at by for
        with within via through about just simply please very really quite actually basically finally however therefore
        thus hence additionally furthermore moreover`),
    ),
    decisive: list("now ever more less least last must before after above below true false enable disable"),
    numbers: list(`
        zero two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen
        eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand million billion
        half twice dozen`),
    opposites: pairs(`
        before:after above:below true:false enable:disable more:less first:last min:max minimum:maximum
        include:exclude increase:decrease optional:required left:right input:output sync:async`),
    opposingPrefixes: list("un in im il ir dis de a"),
    conjunctions: list("and or"),
    variants: [
      [/\b(?:can't|cannot)\b/g, "can not"],
      [/\bwon't\b/g, "not"],
      [/n't\b|\bnon?\b/g, " not"],
      [/'(?:s|re|ll|ve|d|m)\b/g, ""],
      [/ [+&] |(?<=\p{L})[+&](?=\p{L})/gu, " and "],
      [/\bw\/o\b/g, "without"],
      [/\b(at|more|less|fewer) (most|least|th[ae]n)\b/g, "$1_$2"],
      // "By 5" is not "to 5".
      [/\b(by|to|at|for|of|with|within|in) (?=\d)/g, "$1_"],
      [/\b(?:was|were|(?:has|have|had) been)\b/g, "was"],
      [/\b(?:e\.? ?g\b\.?|for (?:example|instance)\b|such as\b)/g, "eg"],
      [/\b(?:i\.? ?e\b\.?|(?:in order to|note that|as well|of course|the value of)\b)/g, ""],
      [/\b(?:may|might|could|(?:is|are|be) able to)\b/g, "can"],
      [/\bmost\b/g, "more"],
      [/\bfewer\b/g, "less"],
      [/\b(?:much|a lot|lots)\b/g, "many"],
      [/\b(?:make |be )?sure\b/g, "ensure"],
      [/\bif you (?:want|wish|need|would like) to\b/g, ""],
      [/\b(?:have|has|(?<!the |no )needs?) to\b/g, "must"],
      [/\b(?:allows?|enables?|lets?) (?:you|us)\b/g, "can"],
      // "You can set it" tells a reader what "Set it" does.
      [/\byou can\b(?! not)/g, ""],
      [/\bthe following\b/g, "this"],
      [/\b(?:see|refer to|check out|(?:take|have) a look at)\b/g, "see"],
      [
        /\b(app|arg|config|dev|dir|doc|env|info|lib|param|repo|spec)(?:lication|ument|uration|eloper|elopment|ectory|umentation|ironment|rmation|rary|eter|sitory|ification)(?=s?\b)/g,
        "$1",
      ],
      [/\b(?:whether|in case|when(?:ever)?)\b/g, "if"],
      [/\banother\b/g, "other"],
      [/\bhow\b(?=.{1,80}\blooks? like\b)/g, "what"],
      [/\b(?:whole|entire|each|every)\b/g, "all"],
      [/\butili[sz](?=e|ing)/g, "us"],
      [/(?<=\p{L}{3})is(?=e[ds]?\b|ing\b|ations?\b)/gu, "iz"],
      [/(?<=\p{L}{3})our(?=s?\b)/gu, "or"],
    ],
    endings: [
      /(?<=[aeiouy]\p{L}*)(?<=\p{L}{2}[^s])s$/u,
      /(?<=[aeiouy]\p{L}*\p{L})(?:ing|ed|(?<!p)ly)$/u,
      /(?<=\p{L}{3}[st])ion$|(?<=\p{L}{4})(?:ment|ness)$|(?<=[ai]b)(?:ilit[iy]|le?)$/u,
      /(?<=\p{L}{2})[eiy]$|(?<=(\p{L}))\1$/u,
    ],
    forms: new Map(
      pairs(`
        ran:run laying:lie lying:lie built:build sent:send made:make wrote:write written:write chose:choose chosen:choose gave:give given:give
        took:take taken:take shown:show seen:see kept:keep got:get gotten:get found:find began:begin begun:begin
        broke:break broken:break hid:hide hidden:hide threw:throw thrown:throw knew:know known:know led:lead held:hold
        came:come became:become went:go gone:go meant:mean said:say told:tell paid:pay bound:bind caught:catch
        children:child indices:index`),
    ),
    isWord: (word) => dictionary().has(word),
  },
};
