// Fit what is too wide. An equation or printed output shrinks, and a table of words is stacked.
// Whatever is still too wide scrolls sideways at its usual size, and a line above it says so.
// A table with a right-aligned column holds numbers, and is never stacked. An equation has already
// been broken into lines: see tools/book/equations.py.
const MAY_BE_WIDE = ".equation, .pst-scrollable-table-container, .highlight pre";
const SMALLEST_PIXELS = 10;

function stack(box) {
  const headings = [...box.querySelectorAll("th")].map((heading) => heading.innerText.trim());
  for (const cell of box.querySelectorAll("td")) cell.dataset.heading = headings[cell.cellIndex];
  box.classList.add("stacked");
}

// A table of numbers scrolls by whole columns, so that its fixed first column hides no part of a
// number. The padding lets it scroll as far as the start of the last columns that fit.
function scrollByColumns(box) {
  const [first, ...others] = [...box.querySelectorAll("th")].map((th) => th.offsetWidth);
  let spare = box.clientWidth - first;
  while (others.length && others.at(-1) <= spare) spare -= others.pop();
  box.style.scrollPaddingLeft = `${first}px`;
  box.style.paddingRight = `${spare}px`;
}

function fit(box) {
  const isTooWide = () => box.scrollWidth > box.clientWidth + 1;
  box.style.cssText = "";
  box.classList.remove("stacked");
  if (isTooWide() && box.querySelector("th") && !box.querySelector(".text-right")) stack(box);

  let pixels = parseFloat(getComputedStyle(box).fontSize);
  while (!box.querySelector("table") && isTooWide() && pixels - 0.5 >= SMALLEST_PIXELS) {
    pixels -= 0.5;
    box.style.fontSize = `${pixels}px`;
  }

  if (box.previousElementSibling?.matches(".scroll-hint")) box.previousElementSibling.remove();
  if (isTooWide()) {
    box.style.fontSize = "";
    box.insertAdjacentHTML("beforebegin", '<div class="scroll-hint">Scroll sideways for more →</div>');
    if (box.querySelector(".text-right:first-child")) scrollByColumns(box);
  }
}

// Within a paragraph, a formula that is longer than the line shrinks, and a word of code breaks.
function fitInline(thing) {
  thing.style.cssText = "";
  const share = thing.closest("p").clientWidth / thing.getBoundingClientRect().width;
  if (share > 0 && share < 1) {
    if (thing.matches(".pre")) thing.style.whiteSpace = "normal";
    else thing.style.fontSize = `${Math.floor(100 * share)}%`;
  }
}

function fitAll(root) {
  root.querySelectorAll(MAY_BE_WIDE).forEach(fit);
  root.querySelectorAll("p .unbroken, p .pre").forEach(fitInline);
}

addEventListener("DOMContentLoaded", async () => {
  await MathJax.startup.promise;
  document.body.offsetWidth; // a layout makes the browser ask for the formulas' fonts
  await document.fonts.ready;
  fitAll(document);

  // Typesetting has moved the target of the link that led here. After Back, the place is kept.
  if (performance.getEntriesByType("navigation")[0]?.type === "navigate") {
    document.querySelector(":target")?.scrollIntoView({ behavior: "instant" });
  }

  // The text's width changes with the window and with the side bar. Fitting changes its height.
  const text = document.querySelector(".bd-article-container");
  let width = text.clientWidth;
  new ResizeObserver(() => {
    if (text.clientWidth !== width) requestAnimationFrame(() => fitAll(document));
    width = text.clientWidth;
  }).observe(text);
  document.addEventListener("toggle", (event) => fitAll(event.target), true);
  document.documentElement.classList.add("fitted");
});
