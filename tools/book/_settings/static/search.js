// The book's search. Sphinx still finds the headings and the library's functions, and lists the
// results. Its search of the text drops numbers and minds accents, so this file replaces it.
//
// - A thing that the query names comes first, whatever the spaces, punctuation and other words:
//   "Eq. (14)", "(14)", "fig4", "the corrected eq. 14", "branch cut in notebook 4".
// - Then comes the best passage of each page that has all the words. Among equal pages, the earlier
//   one comes first.
// - A result's link opens at its passage, with the words marked.
//
// tools/book/search.py writes NAMES and PASSAGES, which only the search page loads.
const KINDS = { // by the start of the word in a query
  eq: "eq.",
  fig: "fig.",
  plot: "plot",
  ex: "exercise",
  notebook: "notebook",
  nb: "notebook",
  chapter: "notebook",
};
const NUMBER = String.raw`0*(?<number>\d+(?:\.\d+)?[a-z]?)(?!\.?\w)`;
// A number with no kind is an equation's, if it is in parentheses or is the whole query.
const BEFORE_NUMBER = [
  String.raw`\b(?<kind>${Object.keys(KINDS).join("|")})[a-z]*\W*`,
  String.raw`\(`,
  String.raw`^\W*(?=\d[\d.]*[a-z]?\W*(?:corrected\W*)?$)`,
];
const NAME = new RegExp(`(?:${BEFORE_NUMBER.join("|")})${NUMBER}`, "g");
const NAMED_THING_SCORE = 1000; // above any other result's
const CONTEXT = 100; // characters on each side of a match

// Return the names of the book's things in a query, spelt as in NAMES, and its other words.
function namesAndWords(query) {
  const names = [];
  const plain = query.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
  let rest = plain.replace(NAME, (typed, kind, number) => {
    const name = `${KINDS[kind ?? "eq"]} ${number}`;
    const spellings = /\bcorrected\b/.test(plain) ? [`${name} (corrected)`, name] : [name];
    const known = spellings.find((spelling) => spelling in NAMES);
    if (known) names.push(known);
    return known ? " " : typed;
  });
  if (names.some((name) => name.endsWith("(corrected)"))) rest = rest.replace(/\bcorrected\b/g, "");
  const words = rest.match(/\d+(?:\.\d+)+|[\p{L}\p{N}_]+/gu) ?? [];
  return { names: [...new Set(names)], words: words.filter((word) => ![...stopwords].includes(word)) };
}

function escaped(text) {
  return text.replace(/[.()]/g, "\\$&");
}

// Return a pattern for a name as the text cites it. "eq. 7 (corrected)" is also "corrected eq. 7".
function namePattern(name) {
  const spellings = [name, name.replace(/(.*) \(corrected\)/, "corrected $1")];
  return `(?:${spellings.map(escaped).join("|")})(?!\\.?\\w)`;
}

// Return a pattern for a number, or for the words that start with this word's stem. It is for text
// in Unicode's form NFD, in which an accent is a character of its own, after its letter.
function wordPattern(word) {
  if (/^\d/.test(word)) return `(?<![\\w.])${escaped(word)}(?!\\d)`;
  const stem = new Stemmer().stemWord(word);
  const letters = [...stem].map((letter) => `${letter}\\p{M}*`);
  if (stem.endsWith("i")) letters[letters.length - 1] = "[iy]\\p{M}*"; // as "energi" for "energy"
  const ending = stem.length > 2 ? "[\\p{L}\\p{M}]*" : "(?![\\p{L}\\p{M}])";
  return `(?<![\\p{L}\\p{M}])${letters.join("")}${ending}`;
}

function excerpt(text, place) {
  const start = place > CONTEXT ? text.indexOf(" ", place - CONTEXT) + 1 : 0;
  const end = text.indexOf(" ", place + CONTEXT);
  const before = start && start <= place ? `… ${text.slice(start, place)}` : text.slice(0, place);
  return before + (end < 0 ? text.slice(place) : `${text.slice(place, end)} …`);
}

// Return the page's first passage with the most matches, or nothing if the page lacks a word.
// The passage cites one of the named things, unless one of them is on this page.
function bestPassage(page, names, { citations, words, phrases }) {
  const passages = PASSAGES[page].map(([anchor, section, typed]) => {
    return { anchor, section, text: typed.normalize("NFD") };
  });
  if (!words.every((word) => passages.some(({ text }) => word.test(text)))) return null;
  const mustCite = names.length > 0 && !names.some((name) => NAMES[name][0] === page);
  let best = null;
  for (const passage of passages) {
    if (mustCite && !citations.some((citation) => citation.test(passage.text))) continue;
    const found = (patterns) => patterns.map((each) => each.exec(passage.text)).filter(Boolean);
    const matches = found([...citations, ...words]);
    const all = [...found(phrases), ...matches];
    if (all.length > (best?.count ?? 0)) {
      best = { ...passage, matches, count: all.length, place: all[0].index };
    }
  }
  const headings = passages.filter(({ section, text }) => section === text.normalize());
  const isInHeading = (word) => headings.some(({ text }) => word.test(text));
  return best && { ...best, hasHeading: words.some(isInHeading) };
}

// Return a result in Sphinx's form.
function result(page, section, anchor, description, score, kind) {
  const { docnames, titles, filenames } = Search._index;
  const [title, file] = [titles, filenames].map((list) => list[docnames.indexOf(page)]);
  const where = section && section !== title ? `${title} > ${section}` : title;
  return [page, where, anchor, description, score, file, kind];
}

// Return the results for the named things and for the passages. Add what matched to `marks`.
function searchText(query, marks) {
  const { names, words } = namesAndWords(query);
  const compiled = (patterns) => patterns.map((pattern) => new RegExp(pattern, "iu"));
  const betweenWords = `\\W+(?:(?:${[...stopwords].join("|")})\\W+)*`; // as " of the "
  const patterns = {
    citations: compiled(names.map(namePattern)),
    words: compiled(words.map(wordPattern)),
    phrases: compiled(words.length > 1 ? [words.map(wordPattern).join(betweenWords)] : []),
  };
  const results = names.map((name, order) => {
    const [page, label] = NAMES[name];
    return result(page, "", label && `#${label}`, name, NAMED_THING_SCORE - order, "index");
  });
  for (const [order, page] of Object.keys(PASSAGES).entries()) {
    const passage = bestPassage(page, names, patterns);
    if (!passage) continue;
    const { anchor, section, text, matches, count, place, hasHeading } = passage;
    const matched = matches.map(([found]) => found.normalize());
    matched.forEach((found) => marks.add(found.toLowerCase()));
    const address = `?${new URLSearchParams({ highlight: matched.join(" ") })}#${anchor}`;
    const ownNames = names.filter((name) => NAMES[name][0] === page).length;
    const closeness = Scorer.title * (count + ownNames - 1);
    const score = (hasHeading ? Scorer.title : Scorer.term) + closeness - order / 1000;
    const description = excerpt(text, place).normalize();
    results.push(result(page, section, address, description, score, "text"));
  }
  return results;
}

function replaceTextSearch() {
  const performSearch = Search._performSearch;
  Search._performSearch = (query, stems, excluded, marks, ...rest) => {
    localStorage.removeItem("sphinx_highlight_terms"); // each result's address has its own words
    marks.clear();
    Search.performTermsSearch = () => searchText(query, marks);
    return performSearch(query, stems, excluded, marks, ...rest);
  };
}

// The search starts on the same event, in a listener that is added after this one.
document.addEventListener("DOMContentLoaded", async () => {
  if (DOCUMENTATION_OPTIONS.pagename === "search") return replaceTextSearch();
  // Sphinx marks no words where its search is loaded, and the theme loads that on every page. A mark
  // inside a formula's TeX would keep it from being typeset, so MathJax goes first.
  await MathJax.startup.promise;
  SphinxHighlight.highlightSearchWords();
});
