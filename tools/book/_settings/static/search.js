// Sphinx shows only the page's title for an index entry. Add the name of the thing, from its label.
// The search starts on the same event, before any listener on the window is called.
document.addEventListener("DOMContentLoaded", () => {
  if (typeof Scorer === "undefined") return;
  Scorer.score = (result) => {
    const [, , anchor, , score, , kind] = result;
    if (kind === "index" && /^#(eq|fig|plot|exercise)-/.test(anchor)) {
      const name = anchor.slice(1).replace(/^(eq|fig)/, "$1.").replace(/(?<=\d)-(?=\d)/, ".");
      result[3] = name.replace("-corrected", ", corrected").replace("-", " ");
    }
    return score;
  };
});
