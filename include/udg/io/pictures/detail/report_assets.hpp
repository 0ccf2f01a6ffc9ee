#pragma once

#include <string_view>

namespace udg::detail {

inline constexpr std::string_view report_style = R"css(
body { font: 15px/1.45 system-ui, sans-serif; color: #222; margin: 0 auto; padding: 1em; max-width: 80em; }
h1 { font-size: 1.5em; overflow-wrap: anywhere; }
main { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); gap: 2em; align-items: start; }
aside { position: sticky; top: 0.5em; overflow-wrap: anywhere; }
svg { max-width: 100%; height: auto; }
#picture { width: 100%; max-height: 72vh; }
table { border-collapse: collapse; width: 100%; table-layout: fixed; font-variant-numeric: tabular-nums; }
thead th { position: sticky; top: 0; background: #eee; }
th, td { padding: 0.15em 0.5em; text-align: right; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
th:nth-child(n+6), td:nth-child(n+6) { text-align: left; }
th { width: 6em; font-size: 0.85em; }
th:nth-child(6) { width: 10em; }
.tried { table-layout: auto; margin-bottom: 1em; }
th:last-child { width: auto; }
#records tbody tr { cursor: pointer; }
#records tbody tr:hover, tr.shown { background: #dceafa; }
.above { color: #0a6b2d; font-weight: 600; }
.below { color: #b00020; }
@media (max-width: 55em) {
  main { display: flex; flex-direction: column-reverse; }
  aside { position: static; width: 100%; }
  th:nth-child(n+6), td:nth-child(n+6) { display: none; }
}
)css";

/// Draws one record at a time, from data that stay unparsed until then, so long tables open
/// quickly.
inline constexpr std::string_view report_script = R"js(
const byId = id => document.getElementById(id);
const lattices = JSON.parse(byId('lattices').textContent);
let shown = null;

function add(parent, name, attributes) {
  const element = document.createElementNS(parent.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  parent.append(element);
}

function draw() {
  const picture = byId('picture');
  picture.replaceChildren();
  const data = byId('n' + shown.dataset.n);
  if (!data) {
    byId('details').textContent = 'This picture is left out to keep the page small; udg draw makes it.';
    return;
  }
  if (data.content) {
    picture.setAttribute('viewBox', '0 0 600 600');
    picture.append(data.content.cloneNode(true));
    byId('details').textContent = 'The density of the points, and the edges of two of them.';
    return;
  }
  const graph = JSON.parse(data.textContent)[byId('class').selectedIndex];
  const {name, axes, units} = lattices[graph.lattice];
  const points = [];
  for (let i = 0; i < graph.points.length; i += axes.length) points.push(graph.points.slice(i, i + axes.length));
  const place = p => [0, 1].map(k => p.reduce((sum, c, i) => sum + c * axes[i][k] * (k ? -1 : 1), 0));
  const places = points.map(place);
  const index = new Map(points.map((p, i) => [String(p), i]));
  const [xs, ys] = [0, 1].map(k => places.map(p => p[k]));
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const side = Math.max(right - left, bottom - top, 1);
  const dot = 0.075 * side / Math.sqrt(Math.max(points.length, 30));
  picture.setAttribute('viewBox', [(left + right) / 2 - 0.53 * side, (top + bottom) / 2 - 0.53 * side, 1.06 * side, 1.06 * side].join(' '));
  units.forEach((unit, u) => {
    const d = points.map((p, i) => {
      const j = index.get(String(p.map((c, k) => c + unit[k])));
      return j === undefined ? '' : `M${places[i]}L${places[j]}`;
    }).join('');
    const stroke = byId('colour').checked ? `hsl(${360 * u / units.length} 65% 42%)` : '#444';
    add(picture, 'path', {d, stroke, 'stroke-width': dot / 3.75});
  });
  for (const [cx, cy] of places) add(picture, 'circle', {cx, cy, r: dot});
  byId('details').textContent = graph.sum ? `On ${name}: ${graph.sum}.` : `On ${name}.`;
}

function show(row) {
  if (!row) return;
  shown?.classList.remove('shown');
  (shown = row).classList.add('shown');
  const [n, edges, , , classes] = [...row.cells].map(cell => cell.textContent);
  byId('heading').textContent = `n = ${n}: ${edges} edges`;
  byId('class').replaceChildren(...Array.from({length: +classes}, (_, i) => new Option(`class ${i + 1} of ${classes}`)));
  draw();
}

const body = document.querySelector('#records tbody');
body.addEventListener('click', event => show(event.target.closest('tr')));
body.addEventListener('focusin', event => show(event.target.closest('tr')));
byId('class').addEventListener('change', draw);
byId('colour').addEventListener('change', draw);
show([...body.rows].find(row => '#' + row.dataset.n === location.hash) ?? body.lastElementChild);
)js";

}  // namespace udg::detail
