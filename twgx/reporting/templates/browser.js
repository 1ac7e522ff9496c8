"use strict";
// Only a page of supertags is in the document at a time, so filtering stays quick with any number.
const PAGE = 30;
const WORDS = 8;
const { names, sentences, supertags } = JSON.parse(document.getElementById("data").textContent);
const [form, found, cards, more] =
  ["filters", "found", "cards", "more"].map((id) => document.getElementById(id));
let matches = [];

const folded = (text) => text.normalize("NFC").toLowerCase();
const number = (n) => n.toLocaleString("en");
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

// A test for the whole of a text, in which * stands for anything and capitals do not count.
function matcher(pattern) {
  const [first, ...others] = folded(pattern).split("*");
  const last = others.pop();
  return (spelling) => {
    const text = folded(spelling);
    if (last === undefined || pattern === "*") return text === folded(pattern);
    if (!text.startsWith(first)) return false;
    let from = first.length;
    for (const piece of others) {
      from = text.indexOf(piece, from);
      if (from < 0) return false;
      from += piece.length;
    }
    return text.slice(from).endsWith(last);
  };
}

function filter() {
  const { grammar, kind, sharing, label, word } = Object.fromEntries(new FormData(form));
  const labels = label.split(/\s+/).filter(Boolean).map(matcher);
  const isWord = word.trim() && matcher(word.trim());
  matches = [];
  for (const tag of supertags) {
    if (kind && tag.kind !== kind) continue;
    if (sharing && tag.uses.length !== Number(sharing)) continue;
    if (!labels.every((fits) => tag.labels.some((l) => fits(l) || fits(l.split("[")[0])))) continue;
    const uses = tag.uses
      .filter((use) => !grammar || use.grammar === Number(grammar))
      .map((use) => (isWord ? { ...use, words: use.words.filter(([w]) => isWord(w)) } : use))
      .filter((use) => !isWord || use.words.length);
    const tokens = sum(uses.map((use) => (isWord ? sum(use.words.map(([, n]) => n)) : use.count)));
    if (uses.length) matches.push({ tag, uses, tokens });
  }
  matches.sort((a, b) => b.tokens - a.tokens);
  found.textContent = `${number(matches.length)} of ${number(supertags.length)} supertags`;
  cards.replaceChildren();
  showMore();
}

// Strings among the children become text nodes, never markup.
function element(name, className, ...children) {
  const node = document.createElement(name);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function example([sentence, position]) {
  const words = sentences[sentence];
  const [before, after] = [words.slice(0, position), words.slice(position + 1)];
  const anchor = element("mark", "", words[position]);
  const line = element("p", "", before.join(" "), " ", anchor, " ", after.join(" "));
  line.dir = "auto";
  return line;
}

function describe({ grammar, count, words, examples }) {
  const listed = words.slice(0, WORDS).map(([word, n]) => `${word} (${number(n)})`);
  if (words.length > WORDS) listed.push(`${number(words.length - WORDS)} more`);
  return [
    element("dt", "", `${names[grammar]}: ${number(count)}×`),
    element("dd", "", element("p", "words", listed.join(" · ")), ...examples.map(example)),
  ];
}

function card({ tag, uses }) {
  const tree = element("div", "tree");
  // The drawing was made, and its labels were escaped, when the report was written.
  tree.innerHTML = `<svg role="img" width="${tag.size[0]}" height="${tag.size[1]}">${tag.svg}</svg>`;
  tree.firstChild.setAttribute("aria-label", tag.text);
  const heading = [element("code", "", tag.text), element("span", "kind", tag.kind)];
  const facts = element("div", "facts", ...heading, element("dl", "", ...uses.flatMap(describe)));
  return element("article", "", tree, facts);
}

function showMore() {
  cards.append(...matches.slice(cards.children.length, cards.children.length + PAGE).map(card));
  more.hidden = cards.children.length >= matches.length;
}

form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
more.addEventListener("click", showMore);
filter();
