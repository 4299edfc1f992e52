// Pieces of the page. Text enters it only as text nodes, so a name from the input is never markup.

const byId = (id) => document.getElementById(id);

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(Boolean));
  return node;
}

const note = (text) => text && element("p", { className: "note" }, text);
const listItems = (lines) => lines.map((line) => element("li", {}, line));

function headline({ label, value, detail }) {
  return element(
    "div",
    {},
    element("dt", {}, label),
    element("dd", { className: "value" }, value),
    element("dd", { className: "note" }, detail),
  );
}

/** A table in a card. The first cell of each row names it. */
function tableCard({ title, detail, head, rows }) {
  const row = ([name, ...cells]) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, name),
      ...cells.map((cell) => element("td", {}, cell)),
    );
  const body = element("tbody", {});
  rows.forEach((cells) => body.append(row(cells)));
  const names = element("tr", {}, ...head.map((name) => element("th", { scope: "col" }, name)));
  const table = element("table", {}, element("thead", {}, names), body);
  return element(
    "section",
    { className: "card" },
    element("h2", {}, title),
    note(detail),
    element("div", { className: "scroll", tabIndex: 0 }, table),
  );
}
