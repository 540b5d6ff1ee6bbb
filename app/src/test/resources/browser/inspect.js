// Looks at the report in each frame as the browser laid it out, and writes down what is wrong.
function faults(page) {
  const found = [];
  const width = page.documentElement.clientWidth;
  const box = (element) => element.getBoundingClientRect();
  page.querySelectorAll("details").forEach((details) => (details.open = true));

  if (page.documentElement.scrollWidth > width) found.push("the page scrolls sideways");
  if (page.querySelector("script, img, link, iframe")) found.push("a name became markup");
  if (!page.body.textContent.includes("<script>")) found.push("the name <script> is lost");
  if (box(page.querySelector("h1")).top > 80) found.push("the verdict is not at the top");
  if (page.defaultView.getComputedStyle(page.body).marginLeft !== "0px") found.push("the style is not applied");

  const charts = [...page.querySelectorAll(".plot > svg")];
  if (charts.length < 3) found.push(`there are only ${charts.length} charts`);
  for (const chart of charts) {
    const name = chart.getAttribute("aria-label");
    const marks = [...chart.querySelectorAll(".dot, .bar, .line")];
    if (box(chart).width < 150) found.push(`${name}: too narrow`);
    if (!marks.some((mark) => box(mark).width > 0 && box(mark).height > 0)) found.push(`${name}: empty`);
    const labels = [...chart.querySelectorAll("text")].filter((label) => box(label).width > 0);
    labels.forEach((label, index) => {
      const one = box(label);
      if (one.left < 0 || one.right > width) found.push(`${name}: '${label.textContent}' is cut off`);
      if (one.height < 10) found.push(`${name}: '${label.textContent}' is too small`);
      for (const other of labels.slice(index + 1).map(box)) {
        if (one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom) {
          found.push(`${name}: '${label.textContent}' runs into another label`);
        }
      }
    });
  }
  const rows = [...page.querySelectorAll(".gantt g")];
  page.querySelectorAll(".gantt li").forEach((name, row) => {
    const [spread, bar] = [".area", ".bar"].map((mark) => box(rows[row].querySelector(mark)));
    if (bar.top < box(name).top || bar.bottom > box(name).bottom) found.push(`'${name.title}' is not beside its bar`);
    if (bar.width === 0 || bar.left < spread.left - 1 || bar.right > spread.right + 3) found.push(`'${name.title}' is outside its spread`);
  });
  return found;
}

window.addEventListener("load", () => {
  const lines = [...document.querySelectorAll("iframe")].map(
    (frame) => `${frame.width}: ${faults(frame.contentDocument).join("; ") || "fine"}` +
      ` with ${frame.contentDocument.querySelectorAll(".gantt li").length} tasks`);
  document.body.textContent = lines.join("\n");
});
