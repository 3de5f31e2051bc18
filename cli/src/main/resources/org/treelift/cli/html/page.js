// Lets the reader pick a step, and reach each value of a picture by touch or keyboard. The page is complete without it.

/** @param {Element} figure */
function enliven(figure) {
  const picture = figure.querySelector("svg.graph");
  const readout = figure.querySelector("output");
  if (!(picture instanceof SVGElement) || !readout) {
    return;
  }
  const spots = [...picture.querySelectorAll(".spot:not(.bare):has(title)")];
  let picked = -1;

  /** @param {number} index */
  const pick = (index) => {
    spots[picked]?.classList.remove("picked");
    picked = index;
    spots[picked]?.classList.add("picked");
    readout.textContent = spots[picked]?.querySelector("title")?.textContent ?? "Tap a place, or use the arrow keys.";
  };
  pick(-1);
  picture.tabIndex = 0;
  picture.addEventListener("click", ({ clientX, clientY }) => {
    const distances = spots.map((spot) => {
      const { x, y, width, height } = spot.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    });
    pick(distances.indexOf(Math.min(...distances)));
  });
  picture.addEventListener("keydown", (event) => {
    const move = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (move) {
      event.preventDefault();
      pick((Math.max(picked, -move) + move + spots.length) % spots.length);
      spots[picked]?.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  });

  const slider = figure.querySelector("input");
  if (slider) {
    slider.hidden = false;
    slider.addEventListener("input", () => {
      showStep(figure, slider);
      pick(picked);
    });
  }
}

/**
 * A frame is a shade, a sign, a mark if a limit binds, and then the text.
 * @param {Element} figure
 * @param {HTMLInputElement} slider
 */
function showStep(figure, slider) {
  /** @type {(element: Element, list: string) => string} */
  const atStep = (element, list) => element.getAttribute(list)?.split("|")[slider.valueAsNumber] ?? "";
  const step = atStep(slider, "data-steps");
  slider.ariaValueText = step;
  figure.querySelector(".picker b")?.replaceChildren(step);
  for (const spot of figure.querySelectorAll("[data-frames]")) {
    const frame = atStep(spot, "data-frames");
    const [shade = "", sign, mark] = frame;
    const text = frame.slice(3);
    spot.setAttribute("class", `spot valued shade${shade}`);
    spot.classList.toggle("back", sign === "-");
    spot.classList.toggle("still", sign === "0");
    spot.classList.toggle("binding", mark === "!");
    const signed = sign === "-" && spot.querySelector("polygon") ? `-${text}` : text;
    spot.querySelector("title")?.replaceChildren(`${spot.getAttribute("data-name") ?? ""} at ${step}: ${signed}`);
    figure.querySelector(`[data-of="${spot.getAttribute("data-spot") ?? ""}"]`)?.replaceChildren(text);
  }
}

document.querySelectorAll("figure").forEach(enliven);
