// A browser may break a line on either side of a formula, even before a comma. So bind each formula
// to the characters that touch it. Also keep "eq." on one line with its number.
const NAME_BEFORE_NUMBER = /\b(eqs?\.|figs?\.|plots?|exercises?|notebooks?)\s(?=\d)/gi;

function bindToNeighbours(formula) {
  const bound = document.createRange();
  bound.selectNode(formula);
  const { previousSibling: before, nextSibling: after } = formula;
  if (before instanceof Text) bound.setStart(before, before.data.search(/[([“‘"]*$/));
  if (after instanceof Text) bound.setEnd(after, after.data.search(/\s|$/));
  bound.surroundContents(Object.assign(document.createElement("span"), { className: "unbroken" }));
}

addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll("article span.math").forEach(bindToNeighbours);
  for (const link of document.querySelectorAll("article a.reference")) {
    const texts = document.createTreeWalker(link, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const text = texts.currentNode;
      text.data = text.data.replace(NAME_BEFORE_NUMBER, "$1\u00a0");
    }
  }
});
