// Draw the formulas of a page of marks with MathJax, as they come into view.
//
// An element of the class "tex" holds TeX as it was typed, and stays so if it cannot be drawn.
// `data-definitions`, round one student's work, lists their formulas that define something, such as
// a macro. `data-above`, round one of their cells, gives the slice of that list that stands above it.

const BLOCKS = ".words, .shown, .question";
const TEX_OPTIONS = {
  // JupyterLab's packages, without those that make links, set styles or hide mistakes.
  packages: [
    "base", "ams", "amscd", "bbox", "boldsymbol", "braket", "bussproofs", "cancel", "cases",
    "centernot", "color", "colortbl", "configmacros", "empheq", "enclose", "extpfeil", "gensymb",
    "mathtools", "mhchem", "newcommand", "textcomp", "textmacros", "unicode", "upgreek", "verb",
  ],
  macros: { require: ["", 1] }, // there is nothing more to load
  inlineMath: [["$", "$"], ["\\(", "\\)"], ["\\\\(", "\\\\)"]],
  displayMath: [["$$", "$$"], ["\\[", "\\]"], ["\\\\[", "\\\\]"]],
  formatError: (_, error) => { throw error; },
};
// \mmlToken, \unicode, \bbox, \color and \ref can all set attributes.
const UNSAFE_ATTRIBUTE = /^(href|src|style|class|id|fontfamily)$/;
const UNSAFE_VALUE = /url|[\\;]/i;
// What a parser may build: this many nodes, and more for each character that it is given.
const SPARE_NODES = 5000;
const NODES_PER_CHARACTER = 10;

let output; // MathJax's drawing stage, which holds nothing of a student's
const waiting = new Set();

window.MathJax = { startup: { ready: start } };

function start() {
  const { adaptors, handlers, mathjax } = MathJax._;
  const handler = new handlers.html.HTMLHandler.HTMLHandler(adaptors.browserAdaptor.browserAdaptor());
  mathjax.mathjax.handlers.register(handler);
  output = new MathJax._.output.svg_ts.SVG({ fontCache: "none" });
  document.head.append(output.styleSheet(newParser([])));

  const observer = new IntersectionObserver(
    (entries) => entries.forEach((entry) => entry.isIntersecting && typesetBlock(entry.target)),
    { rootMargin: "50% 0px" },
  );
  for (const element of document.querySelectorAll(".tex")) waiting.add(element.closest(BLOCKS));
  waiting.forEach((block) => observer.observe(block));
  addEventListener("beforeprint", () => waiting.forEach(typesetBlock));
}

/** Draw the formulas of one text, with parsers of its own, so that no macro reaches another's. */
function typesetBlock(block) {
  if (!waiting.delete(block)) return;
  const cell = block.closest("[data-above]");
  const all = cell ? JSON.parse(cell.closest("[data-definitions]").dataset.definitions) : [];
  const above = cell ? all.slice(...JSON.parse(cell.dataset.above)) : [];
  const parser = newParser(above);
  // JupyterLab keeps a macro for the whole session, so one may also come from below, or from
  // another notebook. It counts only where the formula cannot be read without it.
  let sessionParser;

  function draw({ math, display }) {
    try {
      return parser.convert(math, { display });
    } catch (error) {
      if (!all.length) throw error;
      sessionParser ??= newParser([...all, ...above]);
      sessionParser.inputJax[0].reset(); // or the formula's own \label would count as taken
      return sessionParser.convert(math, { display });
    }
  }

  for (const element of block.querySelectorAll(".tex")) {
    const typed = element.textContent;
    try {
      element.replaceChildren(...withFormulasDrawn(typed, formulasIn(typed, parser), draw));
      element.className = "typeset";
      element.title = typed;
    } catch (error) {
      element.title = `Shown as typed: ${error.message}`;
    }
  }
}

/** Return the pieces of a text: its formulas, drawn, and the words between them. */
function withFormulasDrawn(text, formulas, draw) {
  const pieces = [];
  let position = 0;
  for (const formula of formulas) {
    pieces.push(text.slice(position, formula.start.n), draw(formula));
    Object.assign(pieces.at(-1), { role: "img", ariaLabel: formula.math });
    position = formula.end.n;
  }
  pieces.push(text.slice(position));
  const words = pieces.filter((piece) => typeof piece === "string");
  if (words.some((piece) => /(?<!\\)\$|\\[([]|\\begin/.test(piece))) {
    throw new Error("A brace or a delimiter is not closed");
  }
  return pieces;
}

function formulasIn(text, parser) {
  // MathJax also reports each \$, which is neither inline nor displayed.
  return parser.inputJax[0].findMath([text]).filter((found) => found.display !== null);
}

/** Return a MathJax document that has read these definitions, and no others. */
function newParser(definitions) {
  const tex = new MathJax._.input.tex_ts.TeX(TEX_OPTIONS);
  tex.postFilters.add(({ data }) => { data.root.walkTree(makeSafe); }, -Infinity);
  limitNodes(tex);
  const parser = MathJax._.mathjax.mathjax.document(document, { InputJax: tex, OutputJax: output });
  const end = MathJax._.core.MathItem.STATE.COMPILED;
  for (const { math, display } of definitions.flatMap((text) => formulasIn(text, parser))) {
    try {
      parser.convert(math, { display, end });
    } catch {
      // The mistake is shown where the definition stands.
    }
  }
  return parser;
}

function makeSafe(node) {
  if (node.kind === "mglyph") throw new Error("A formula may not load a picture");
  const attributes = node.attributes?.getAllAttributes() ?? {};
  for (const [name, value] of Object.entries(attributes)) {
    if (UNSAFE_ATTRIBUTE.test(name) || UNSAFE_VALUE.test(value)) delete attributes[name];
  }
}

/** Macros that each call the next one twice would otherwise hang the whole class's page. */
function limitNodes(tex) {
  const factory = tex.parseOptions.nodeFactory;
  const create = factory.create.bind(factory);
  let allowance = SPARE_NODES;
  tex.preFilters.add(({ math }) => { allowance += NODES_PER_CHARACTER * math.math.length; });
  factory.create = (...parts) => {
    if (--allowance < 0) throw new Error("Its macros expand too far");
    return create(...parts);
  };
}
