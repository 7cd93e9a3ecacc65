// Sphinx's search, with three additions: any spelling of "eq. 14" finds the equation, a result shows
// the passage that matched, and the page that opens marks the words. tools/book/search.py writes
// PASSAGES, which only the search page loads.
const NAME = /^\W*(?<kind>[a-z]*)\W*(?<number>\d+(?:\.\d+)?[a-z]?)\W*(?<corrected>corrected)?\W*$/;
const KINDS = [[/^(eq|$)/, "eq."], [/^fig/, "fig."], [/^plot/, "plot"], [/^ex/, "exercise"]];
const CONTEXT = 100; // characters on each side of a match

// Return "eq. 14" for "Eq. (14)", "(14)" or "equation14", if the book has such a thing.
function nameIn(query) {
  const { kind, number, corrected } = NAME.exec(query.toLowerCase())?.groups ?? {};
  const spelling = KINDS.find(([start]) => start.test(kind))?.[1];
  const name = `${spelling} ${number}${corrected ? " (corrected)" : ""}`;
  return name in Search._index.indexentries ? name : null;
}

function namePattern(name) {
  return `${name.replace(/[.()]/g, "\\$&")}(?!\\.?\\w)`;
}

// Return a pattern for each stem's words, and first one for all of them as a phrase. A short stem
// must start its word. A stem may end in an i where its word has a y.
function wordPatterns(stems) {
  const start = (stem) => (stem.length > 2 ? "" : "(?<!\\p{L})");
  const words = stems.map((stem) => `${start(stem)}${stem.replace(/i$/, "[iy]")}\\p{L}*`);
  return words.length > 1 ? [words.join("\\W+"), ...words] : words;
}

function excerpt(text, place) {
  const start = place > CONTEXT ? text.indexOf(" ", place - CONTEXT) + 1 : 0;
  const end = text.indexOf(" ", place + CONTEXT);
  const before = start && start <= place ? `… ${text.slice(start, place)}` : text.slice(0, place);
  return before + (end < 0 ? text.slice(place) : `${text.slice(place, end)} …`);
}

// Return the page's first passage with the most matches, and the words that matched there.
function bestPassage(page, patterns) {
  let best = null;
  for (const [anchor, section, text] of PASSAGES[page]) {
    const matches = patterns.map((pattern) => pattern.exec(text)).filter(Boolean);
    if (matches.length > (best?.matches.length ?? 0)) best = { anchor, section, text, matches };
  }
  return best;
}

// Point Sphinx's result for a whole page at a passage. Among equals, the earlier page comes first.
function atPassage([page, title, , , score, ...rest], patterns) {
  const passage = bestPassage(page, patterns);
  if (!passage) return [];
  const { anchor, section, text, matches } = passage;
  const words = new URLSearchParams({ highlight: matches.map(([word]) => word).join(" ") });
  const where = section && section !== title ? `${title} > ${section}` : title;
  const closeness = Scorer.title * (matches.length - 1); // for the words together, or as a phrase
  const rank = score + closeness - Object.keys(PASSAGES).indexOf(page) / 1000;
  return [[page, where, `?${words}#${anchor}`, excerpt(text, matches[0].index), rank, ...rest]];
}

function extendSearch() {
  const { query: search, performTermsSearch: findPages } = Search;
  let name;
  Search.query = (query) => {
    name = nameIn(query);
    search(name ?? query);
    localStorage.removeItem("sphinx_highlight_terms"); // each result's address has its own words
  };
  Search.performTermsSearch = (stems, excluded) => {
    const patterns = name ? [namePattern(name)] : wordPatterns([...stems]);
    const expressions = patterns.map((pattern) => new RegExp(pattern, "iu"));
    return findPages(stems, excluded).flatMap((result) => atPassage(result, expressions));
  };
  // Sphinx shows only the page's title for an index entry. Add the name of the thing.
  Scorer.score = (result) => {
    const [, , anchor, , score, , kind] = result;
    if (kind === "index" && anchor) {
      const isIt = ([, id]) => `#${id}` === anchor;
      result[3] = Object.entries(Search._index.indexentries).find(([, ids]) => ids.some(isIt))[0];
    }
    return score;
  };
}

// The search starts on the same event, in a listener that is added after this one.
document.addEventListener("DOMContentLoaded", async () => {
  if (DOCUMENTATION_OPTIONS.pagename === "search") return extendSearch();
  // Sphinx marks no words where its search is loaded, and the theme loads that on every page. A mark
  // inside a formula's TeX would keep it from being typeset, so MathJax goes first.
  await MathJax.startup.promise;
  SphinxHighlight.highlightSearchWords();
});
