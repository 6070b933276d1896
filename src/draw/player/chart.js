// Cost and lower bound over the time of the search, as two staircases.

const byId = (id) => document.getElementById(id);

/** Each step of the history is [seconds, cost or null, lower bound]. */
function drawChart(history) {
  if (history.length === 0) return;
  const end = history.reduce((latest, step) => Math.max(latest, step[0]), 1e-6);
  const top = history.reduce((most, step) => Math.max(most, step[1], step[2]), 0) || 1;
  const staircase = (column) =>
    history
      .filter((step) => step[column] !== null)
      .map((step, i) => {
        const x = (56 + (216 * step[0]) / end).toFixed(1);
        const y = (128 - (118 * step[column]) / top).toFixed(1);
        return i === 0 ? `M${x} ${y}` : `H${x}V${y}`;
      })
      .join("");
  byId("cost-line").setAttribute("d", staircase(1));
  byId("bound-line").setAttribute("d", staircase(2));
  byId("chart-top").textContent = readable(top < 1000 ? top.toPrecision(4) : Math.round(top));
  const [amount, unit] = end < 1 ? [end * 1000, "ms"] : [end, "s"];
  byId("chart-end").textContent = `${readable(amount.toPrecision(3))} ${unit}`;
  byId("search").hidden = false;
}
