import { changedCommands, laterSources, newHosts, sourceOf } from "../../report/review-words.js";
import { count } from "../../report/text.js";
import type { Review } from "../../tasks/review/types.js";
import type { CommentContext } from "./context.js";
import { code, link, list, shorten } from "./html.js";

/** With more than this, each is named without its place, so that the list stays short. */
const MOST_PLACED = 6;
const LONGEST = { host: 253, command: 600, path: 300 };
const MOST_SOURCES = 3;

/** What an approver must see though no rule may object. It is never folded, and has first claim on the room. */
export function renderCautions(review: Review, context: CommentContext, room: number, moreAt: string): string[] {
  const [hosts, commands, source] = [newHosts(review), changedCommands(review), sourceOf(review)];
  const place = ({ path, line }: { path: string; line: number }): string =>
    `<sub>${link(code(`${shorten(path, LONGEST.path)}:${line}`), context.translationUrl(path, line))}</sub>`;
  const within = (items: string[], limit: number, noun: string): string[] => {
    let length = 0;
    const shown = items.filter((item) => (length += item.length + "<li></li>\n".length) <= limit);
    const rest = items.length - shown.length;
    return rest > 0
      ? [...shown, `<b>${count(rest, `more ${noun}`)} that no comment has room for.</b> ${moreAt}`]
      : shown;
  };
  const commandItems = commands.map((each) => {
    const command = code(bothEnds(each.text));
    if (commands.length > MOST_PLACED) return command;
    return `${command}${each.original === undefined ? "" : ` for ${code(bothEnds(each.original))}`} ${place(each)}`;
  });
  const hostItems = hosts.map(
    (each) => code(shorten(each.host, LONGEST.host)) + (hosts.length > MOST_PLACED ? "" : ` ${place(each)}`),
  );
  const hostLine = within(hostItems, Math.max(room / 2, room - list(commandItems).length), "host").join(", ");
  const commandList = list(within(commandItems, room - hostLine.length, "command"));
  return [
    ...(hosts.length > 0 ? [`<p><b>Hosts that the ${source} does not link to:</b> ${hostLine}</p>`] : []),
    ...(commands.length > 0 ? [`<p><b>Commands that differ from the ${source}:</b></p>\n${commandList}`] : []),
    ...laterSources(review).map(({ lead, sources }) => {
      const names = sources
        .slice(0, MOST_SOURCES)
        .map(({ path, tip }) => link(code(shorten(path, LONGEST.path)), historyUrl(context.sourceUrl(path), tip)));
      const rest = sources.length > MOST_SOURCES ? ` and ${sources.length - MOST_SOURCES} more` : "";
      return `<p><b>${lead}:</b> ${names.join(", ")}${rest}. The translation may lack that change.</p>`;
    }),
  ];
}

/** What is added to a command is most often at its end. */
function bothEnds(command: string): string {
  const characters = [...command];
  if (characters.length <= LONGEST.command) return command;
  return `${characters.slice(0, LONGEST.command / 2).join("")} … ${characters.slice(-LONGEST.command / 2).join("")}`;
}

function historyUrl(fileUrl: string | undefined, commit: string): string | undefined {
  return fileUrl?.replace(/\/blob\/[\da-f]{40,64}\//, `/commits/${commit}/`);
}
