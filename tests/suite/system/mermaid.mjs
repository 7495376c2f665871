// Reads a JSON list of diagrams, and prints for each the labels that Mermaid finds in it, or null
// if Mermaid refuses it. The folder with mermaid and jsdom is the first argument.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const modules = `${process.argv[2]}/node_modules`;
const { JSDOM } = createRequire(`${modules}/`)("jsdom");
globalThis.window = new JSDOM("").window;
globalThis.document = window.document;
globalThis.Option = window.Option;
const { default: mermaid } = await import(pathToFileURL(`${modules}/mermaid/dist/mermaid.core.mjs`));

// The shapes whose label is only an id.
const UNLABELLED = ["stateStart", "stateEnd", "choice", "fork", "join", "divider", "noteGroup"];
// The kinds of a sequence's messages that carry no text: `rect`, and `autonumber`.
const SILENT = [22, 26];

function labels({ type, db }) {
  if (type === "sequence") {
    const messages = db.getMessages().filter((message) => !SILENT.includes(message.type));
    return [
      ...[...db.getActors().values()].map((actor) => actor.description),
      ...messages.map((message) => message.message),
      ...db.getBoxes().map((box) => box.name),
    ];
  }
  if (type === "pie") return [...db.getSections().keys()];
  if (type === "gantt" || type === "journey") return db.getTasks().flatMap((task) => [task.task, task.section]);
  if (type === "timeline") return db.getTasks().flatMap((task) => [task.task, ...task.events]);
  if (type === "gitGraph") return [...db.getBranches().keys()];
  const { nodes = [], edges = [] } = db.getData?.() ?? {};
  const inside = (node) => [
    node.alias || node.label,
    ...(node.description ?? []),
    ...[...(node.members ?? []), ...(node.methods ?? [])].flatMap((member) => [member.id, member.parameters]),
    ...(node.attributes ?? []).flatMap(({ type, name, comment }) => [type, name, comment]),
  ];
  const labelled = nodes.filter((node) => !UNLABELLED.includes(node.shape));
  return [...labelled.flatMap(inside), ...edges.map((edge) => edge.label)];
}

// A label as a browser shows it. Mermaid holds entities in a spelling of its own.
function shown(label) {
  const element = document.createElement("div");
  element.innerHTML = label
    .replace(/ﬂ°°/g, "&#")
    .replace(/ﬂ°/g, "&")
    .replace(/¶ß/g, ";")
    .replace(/<\/?br\s*\/?>|\\n|fa[bklrs]?:fa-[\w-]+/gi, " ");
  return element.textContent;
}

const verdicts = [];
for (const source of JSON.parse(readFileSync(0, "utf8"))) {
  try {
    await mermaid.parse(source);
    const found = labels(await mermaid.mermaidAPI.getDiagramFromText(source));
    verdicts.push(found.flat().filter((label) => typeof label === "string").map(shown));
  } catch {
    verdicts.push(null);
  }
}
console.log(JSON.stringify(verdicts));
