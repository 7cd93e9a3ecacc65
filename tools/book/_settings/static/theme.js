// Two fixes to the theme's controls.
addEventListener("DOMContentLoaded", () => {
  // On a phone the contents are in a drawer, which a link within the page would leave open. Closing
  // gives the focus back to the drawer's button, so it must come before the link is followed.
  for (const drawer of document.querySelectorAll("dialog[id$=sidebar-modal]")) {
    drawer.addEventListener("click", (event) => event.target.closest("a") && drawer.close());
  }
  // MyST-NB names each fold "Toggle hidden content", which hides its visible words.
  for (const fold of document.querySelectorAll("summary[aria-label]")) {
    fold.removeAttribute("aria-label");
  }
});
