// Show an equation beside a link to it, on hover and on keyboard focus. On a touch screen the first
// tap shows it, and the second follows the link. EQUATIONS is written by the build.
addEventListener("DOMContentLoaded", () => {
  const MARGIN = 8; // pixels between the preview and the window's edge
  const CLOSING_DELAY = 200; // milliseconds in which the pointer can cross to the preview
  const preview = document.createElement("div");
  Object.assign(preview, { id: "equation-preview", role: "tooltip", hidden: true });
  document.body.append(preview);
  let shownFor = null;
  let closing;

  async function show(link, byTouch = false) {
    clearTimeout(closing);
    if (shownFor === link) return;
    hide();
    shownFor = link;
    await MathJax.startup.promise;
    if (shownFor !== link) return;

    MathJax.typesetClear([preview]);
    preview.innerHTML = `<div class="math equation">${EQUATIONS[link.hash.slice(1)]}</div>`;
    if (byTouch) {
      const onward = { href: link.href, textContent: "Go to this equation" };
      preview.append(Object.assign(document.createElement("a"), onward));
    }
    preview.hidden = false;
    link.setAttribute("aria-describedby", preview.id);
    await MathJax.typesetPromise([preview]);
    place();
    await document.fonts.ready;
    place();
  }

  function place() {
    if (!shownFor) return;
    fit(preview.querySelector(".equation"));
    const link = shownFor.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = preview;
    const farthestLeft = document.documentElement.clientWidth - width - MARGIN;
    const fitsBelow = link.bottom + height + 2 * MARGIN < innerHeight;
    const top = fitsBelow ? link.bottom + MARGIN : link.top - height - MARGIN;
    preview.style.left = `${scrollX + Math.max(MARGIN, Math.min(link.left, farthestLeft))}px`;
    preview.style.top = `${scrollY + top}px`;
  }

  function hide() {
    shownFor?.removeAttribute("aria-describedby");
    shownFor = null;
    preview.hidden = true;
  }

  const byMouse = (action) => (event) => event.pointerType === "mouse" && action();
  const hideSoon = () => (closing = setTimeout(hide, CLOSING_DELAY));
  let lastPointer;
  addEventListener("pointerdown", (event) => {
    lastPointer = event.pointerType;
    if (!preview.contains(event.target) && !shownFor?.contains(event.target)) hide();
  });
  addEventListener("keydown", (event) => {
    lastPointer = null;
    if (event.key === "Escape") hide();
  });
  addEventListener("hashchange", hide);
  addEventListener("pagehide", hide);
  addEventListener("scrollend", () => preview.hidden || place()); // focus may have scrolled the page
  // A link to the place that is already in the address fires no hashchange.
  preview.addEventListener("click", (event) => event.target.closest("a") && hide());
  preview.addEventListener("pointerenter", () => clearTimeout(closing));
  preview.addEventListener("pointerleave", byMouse(hideSoon));

  for (const link of document.querySelectorAll('article a[href*="#eq-"]')) {
    if (!(link.hash.slice(1) in EQUATIONS)) continue; // a heading that starts with "Eq."
    link.addEventListener("pointerenter", byMouse(() => show(link)));
    link.addEventListener("pointerleave", byMouse(hideSoon));
    link.addEventListener("focus", () => link.matches(":focus-visible") && show(link));
    link.addEventListener("blur", () => lastPointer || hide());
    link.addEventListener("click", (event) => {
      if (lastPointer && lastPointer !== "mouse" && shownFor !== link) {
        event.preventDefault();
        show(link, true);
      } else {
        hide();
      }
    });
  }
});
