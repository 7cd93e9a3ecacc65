// Each slider shows one of the pictures that were drawn for it.
addEventListener("DOMContentLoaded", () => {
  for (const frames of document.querySelectorAll(".frames")) {
    const slider = frames.querySelector("input");
    const pictures = frames.querySelectorAll("img");
    const show = () => {
      pictures.forEach((picture, index) => (picture.hidden = index !== slider.valueAsNumber));
      const { value } = pictures[slider.valueAsNumber].dataset;
      frames.querySelector("output").value = slider.ariaValueText = value;
    };
    slider.addEventListener("input", show);
    // The theme turns the page on an arrow key.
    slider.addEventListener("keydown", (key) => key.key.startsWith("Arrow") && key.stopPropagation());
    show();
  }
});
