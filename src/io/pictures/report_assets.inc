// Made from apps/atlas/ by tools/embed-atlas. Change those files, and run it again.

inline constexpr std::string_view report_page = R"atlas(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>{style}</style>
<header>
<h1>{title}</h1>
<p>{summary}</p>
</header>
<main id="explorer">
<nav aria-label="The number of points">
<button id="previous" aria-label="Previous n">◀</button>
<label>n <input id="n" inputmode="numeric" autocomplete="off"></label>
<button id="next" aria-label="Next n">▶</button>
<input id="slider" type="range" step="any" aria-label="n">
</nav>
<div class="panes">
<figure>
<canvas id="picture" role="img" aria-labelledby="heading" aria-busy="true"></canvas>
<div class="zoom">
<button data-key="+" aria-label="Zoom in">+</button>
<button data-key="-" aria-label="Zoom out">−</button>
<button data-key="0" aria-label="Show the whole graph">fit</button>
</div>
<p id="style"><label>View <select id="view" autocomplete="off">
<option value="plain">in the plane<option value="layers">layers side by side<option value="conjugate">another embedding
</select></label>
<label><input type="checkbox" id="colour" checked> Colour edges by direction</label></p>
<figcaption id="notice" role="status"><noscript>The pictures need JavaScript.</noscript></figcaption>
</figure>
<section>
<h2 id="heading" aria-live="polite"></h2>
<p id="layers"></p>
<dl>
<dt>Published<dd><span id="published"></span><small id="source"></small>
<dt>Upper bound<dd><span id="bound"></span><small id="bound-source"></small>
<dt>Lattice<dd><span id="lattice"></span><small id="within"></small>
<dt>Minkowski sum<dd id="sum">
</dl>
<p id="classes"><label>Isomorphism class <select id="class"></select></label></p>
<p>Download <button data-save="jsonl">Certificate</button> <button data-save="csv">CSV</button> <button data-save="svg">SVG</button></p>
<p id="hint">Point at a vertex to see its neighbours and its exact coordinates. Drag to pan, and scroll or pinch to zoom.
By keyboard: ← and → change n, Shift and the arrows pan, + and − zoom, 0 fits, and V goes through the vertices.</p>
<dl id="vertex" aria-live="polite" hidden>
<dt>Neighbours<dd id="neighbours">
<dt>On the lattice<dd id="coordinates">
<dt>x<dd id="x">
<dt>y<dd id="y">
</dl>
</section>
</div>
</main>
<h2>Edges for each vertex</h2>
{plot}{standings}<details{open}><summary>Every entry</summary>
<div class="wide">
<table id="records">
<thead><tr><th>n{value}<th>edges<th>published<th>difference<th>classes<th>lattice<th>Minkowski sum</thead>
<tbody>
{table}</tbody>
</table>
</div>
</details>
<h2>What is proven</h2>
<p>u(n) is the most unit distances that n points of the plane can have. Alexeev, Mixon and Parshall (arXiv:2412.11914) prove its
values up to n = 21. Computer proofs that have not been refereed claim u(22) = 60, u(23) = 64 and u(24) = 68
(github.com/fransys-code/unit-distances-22-points, github.com/artwasteland/Maths). Every other count is a lower bound.
That holds too for a graph that is optimal within its lattice, as points off the lattice might do better.
udg's own proof within the Moser lattice goes up to n = 36, and a second program agrees with it up to n = 28.</p>
<script type="application/json" id="atlas">{data}</script>
<script type="module">{script}</script>
</html>
)atlas";

inline constexpr std::string_view report_style = R"atlas(* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  font: 15px/1.45 system-ui, sans-serif;
  color: #222;
  background: #fff;
  margin: 0 auto;
  padding: 0.75em 1em;
  max-width: 78em;
  overflow-wrap: anywhere;
}
h1 { font-size: 1.3em; margin: 0; }
h2 { font-size: 1.15em; }
header p, small, #hint, dt { color: #555; }
header p { margin: 0.2em 0 0.7em; }
a { color: #1f5fa8; }
svg { max-width: 100%; height: auto; }
button, input, select { font: inherit; }
button, select, #n { min-width: 2.4em; min-height: 2.4em; }
nav { display: flex; gap: 0.4em; align-items: center; margin-bottom: 0.6em; }
nav label { white-space: nowrap; }
#n { width: 6em; padding: 0 0.4em; }
#slider { flex: 1; min-width: 0; }
.panes { display: grid; grid-template-columns: minmax(0, 1fr) 22em; gap: 1.5em; }
figure { position: relative; margin: 0; }
canvas {
  display: block;
  width: 100%;
  height: max(100vh - 14em, 20em);
  outline: 1px solid #ddd;
  touch-action: none;
  cursor: grab;
}
.zoom { position: absolute; top: 0.5em; right: 0.5em; display: grid; gap: 0.3em; }
#style { display: flex; flex-wrap: wrap; gap: 0.3em 1.5em; align-items: center; margin: 0.4em 0 0; }
#notice { min-height: 1.45em; margin-top: 0.3em; color: #9a3412; }
#heading { font-size: 1.7em; margin: 0 0 0.4em; }
#layers { margin: 0; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0.3em 0.9em; }
dd { margin: 0; }
dd small { display: block; line-height: 1.3; }
#vertex, #hint { border-top: 1px solid #ddd; padding-top: 0.8em; }
summary { cursor: pointer; margin: 0.6em 0; font-weight: 600; }
.wide { overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th { background: #eee; }
th, td { padding: 0.15em 0.6em; text-align: right; vertical-align: top; }
#records :is(th, td):nth-child(n+6) { text-align: left; }
.above { color: #0a6b2d; font-weight: 600; }
.below { color: #b00020; }
@media (max-width: 50em) {
  .panes { grid-template-columns: minmax(0, 1fr); gap: 0.3em; }
  canvas { height: min(100vw - 2em, 70vh); }
  .zoom { position: static; display: flex; margin-top: 0.3em; }
  #notice { min-height: 0; }
  #vertex { position: fixed; inset: auto 0 0; max-height: 35vh; margin: 0; padding: 0.5em 1em; overflow-y: auto; background: #fff; }
}
)atlas";

inline constexpr std::string_view report_script = R"atlas(async function inflate(base64) {
  const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'))).text();
}
async function decodeGraph(lattice, n, runs) {
  const rank = lattice.step.length;
  const numbers = (await inflate(runs)).trim().split(' ').map(Number);
  const coordinates = new Int32Array(n * rank);
  const start = new Array(rank).fill(0);
  for (let at = 0, next = 0; at < numbers.length; at += rank + 1) {
    for (let i = 0; i < rank; ++i) start[i] += numbers[at + i];
    for (let k = 0; k < numbers[at + rank]; ++k) {
      for (let i = 0; i < rank; ++i) coordinates[next++] = start[i] + k * lattice.step[i];
    }
  }
  return new Graph(lattice, n, coordinates);
}
function fingerprint(values, first, rank) {
  let sum = 0;
  for (let i = 0; i < rank; ++i) sum = Math.imul(sum + values[first + i], 0x9e3779b1);
  return sum;
}
function commonDivisor(a, b) {
  return b === 0n ? a : commonDivisor(b, a % b);
}
function exactSum(terms, point) {
  let text = '';
  for (const {name, factors, denominator} of terms) {
    const sum = point.reduce((total, value, i) => total + BigInt(value) * BigInt(factors[i]), 0n);
    if (sum === 0n) continue;
    const size = sum < 0n ? -sum : sum;
    const divisor = commonDivisor(size, BigInt(denominator));
    const [above, below] = [size / divisor, BigInt(denominator) / divisor];
    text += sum < 0n ? (text ? ' - ' : '-') : (text ? ' + ' : '');
    text += name === '1' ? above : above === 1n ? name : `${above}*${name}`;
    if (below !== 1n) text += `/${below}`;
  }
  return text || '0';
}
class Graph {
  constructor(lattice, n, coordinates) {
    Object.assign(this, {lattice, n, coordinates, rank: lattice.step.length});
    [this.xs, this.ys] = this.positions(lattice.axes);
  }
  positions(axes, coordinates = this.coordinates) {
    const {rank} = this;
    const n = coordinates.length / rank;
    const [xs, ys] = [new Float64Array(n), new Float64Array(n)];
    axes.forEach(([x, y], j) => {
      const column = this.lattice.toReduced.map(row => row[j]);
      for (let v = 0; v < n; ++v) {
        let reduced = 0;
        for (let i = 0; i < rank; ++i) reduced += coordinates[v * rank + i] * column[i];
        xs[v] += reduced * x;
        ys[v] += reduced * y;
      }
    });
    return [xs, ys];
  }
  positionOf(vector) {
    return this.positions(this.lattice.axes, vector).map(values => values[0]);
  }
  point(v) {
    return Array.from(this.coordinates.subarray(v * this.rank, (v + 1) * this.rank));
  }
  exactPosition(v) {
    const {exact} = this.lattice;
    return exact && [exact.x, exact.y].map(terms => exactSum(terms, this.point(v)))
        .map(sum => exact.scale && sum !== '0' ? `(${sum})*sqrt(${exact.scale})` : sum);
  }
  find(v, step) {
    const {rank, coordinates} = this;
    const slots = this.slots || this.makeSlots();
    const print = fingerprint(coordinates, v * rank, rank) + fingerprint(step, 0, rank);
    for (let slot = print >>> this.shift; slots[slot] >= 0; slot = (slot + 1) % slots.length) {
      const w = slots[slot];
      if (step.every((value, i) => coordinates[w * rank + i] === coordinates[v * rank + i] + value)) return w;
    }
    return -1;
  }
  makeSlots() {
    this.shift = Math.clz32(this.n) - 1;
    const slots = this.slots = new Int32Array(2 ** (32 - this.shift)).fill(-1);
    for (let v = 0; v < this.n; ++v) {
      let slot = fingerprint(this.coordinates, v * this.rank, this.rank) >>> this.shift;
      while (slots[slot] >= 0) slot = (slot + 1) % slots.length;
      slots[slot] = v;
    }
    return slots;
  }
  neighbours(v) {
    return this.lattice.units.flatMap(unit => [unit, unit.map(value => -value)])
        .map(step => this.find(v, step)).filter(w => w >= 0);
  }
  edgesByDirection() {
    this.edges = this.edges || this.lattice.units.map(unit => {
      const ends = [];
      for (let v = 0; v < this.n; ++v) {
        const w = this.find(v, unit);
        if (w >= 0) ends.push(v, w);
      }
      return ends;
    });
    return this.edges;
  }
}
function moduloLine(v, line) {
  const pivot = line.findIndex(Boolean);
  return pivot < 0 ? v : v.map((entry, i) => entry * line[pivot] - line[i] * v[pivot]);
}
function nameOfSpan(v, line) {
  const rest = moduloLine(v, line);
  const divisor = rest.reduce((common, entry) => commonDivisor(common, entry < 0n ? -entry : entry), 0n) || 1n;
  const signed = rest.find(Boolean) < 0n ? -divisor : divisor;
  return rest.map(entry => entry / signed);
}
function heaviestPlanes(directions) {
  const mostTies = 64;
  let best = [{first: directions[0], second: directions[0], edges: 0}];
  directions.forEach((first, i) => {
    const planes = new Map();
    let along = 0;
    for (const second of directions.slice(i)) {
      const name = nameOfSpan(second.vector, first.vector);
      const key = name.join();
      if (name.some(Boolean)) {
        if (!planes.has(key)) planes.set(key, {first, second, edges: 0});
        planes.get(key).edges += second.edges;
      } else {
        along += second.edges;
      }
    }
    for (const plane of planes.values()) {
      plane.edges += along;
      if (plane.edges > best[0].edges) best = [plane];
      else if (plane.edges === best[0].edges && best.length < mostTies) best.push(plane);
    }
  });
  return best;
}
function layersAlong({first, second}, points) {
  const across = nameOfSpan(second.vector, first.vector);
  const classes = new Map();
  points.forEach((point, v) => {
    const key = moduloLine(moduloLine(point, first.vector), across).join();
    if (!classes.has(key)) classes.set(key, []);
    classes.get(key).push(v);
  });
  return [...classes.values()].sort((a, b) => b.length - a.length);
}
function looksRational(x) {
  for (let q = 1; q <= 100000; ++q) {
    if (Math.abs(q * x - Math.round(q * x)) < 1e-13 * q) return true;
  }
  return false;
}
function shapeOf(graph, {first, second}) {
  const [[ax, ay], [bx, by]] = [first, second].map(({vector}) => graph.positionOf(vector.map(Number)));
  const [x, y] = [ax * bx + ay * by, ax * by - ay * bx].map(part => part / (ax * ax + ay * ay));
  if (Math.abs(y) < 1e-13) return 'on a line';
  if (looksRational(x) && looksRational(y / Math.sqrt(3))) return 'of a triangular lattice';
  if (looksRational(x) && looksRational(y)) return 'of a square lattice';
  return looksRational(Math.hypot(x, y)) ? 'of a rhombic lattice' : 'of an oblique lattice';
}
function findLayers(graph) {
  const ends = graph.edgesByDirection();
  const directions = graph.lattice.units.map((unit, i) => ({vector: unit.map(BigInt), edges: ends[i].length / 2}))
      .filter(({edges}) => edges > 0).reverse().sort((a, b) => b.edges - a.edges);
  const points = Array.from(graph.xs, (_, v) => graph.point(v).map(BigInt));
  const layerOf = new Int32Array(graph.n);
  if (directions.length === 0) return {members: [Array.from(points.keys())], layerOf};
  const preference = ({members: a}, {members: b}) =>
    a.length - b.length || b.map((layer, k) => layer.length - a[k].length).find(Boolean) || 0;
  const [{plane, members}] =
      heaviestPlanes(directions).map(each => ({plane: each, members: layersAlong(each, points)})).sort(preference);
  members.forEach((layer, k) => layer.forEach(v => layerOf[v] = k));
  const total = directions.reduce((sum, {edges}) => sum + edges, 0);
  const inside = plane.edges || total;
  return {members, layerOf, inside, between: total - inside, shape: shapeOf(graph, plane)};
}
function describeLayers({members, layerOf, inside, between, shape}) {
  const counted = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;
  if (!shape) return `${counted(layerOf.length, 'point')} with no edges`;
  const sizes = members.map(layer => layer.length);
  const least = sizes[sizes.length - 1];
  const listed = sizes[0] === least ? least :
    sizes.length > 8 ? `${least} to ${sizes[0]}` : `${sizes.slice(0, -1).join(', ')} and ${least}`;
  const where = sizes.length === 1 ? 'it' : `them and ${between || 'none'} between`;
  return `${counted(sizes.length, 'layer')} of ${listed} points ${shape}, with ${counted(inside, 'edge')} inside ${where}`;
}
const LAYER_COLOURS = ['#0072b2', '#e69f00', '#009e73', '#d55e00', '#cc79a7', '#56b4e9', '#6a3d9a', '#000000'];
function hue(place, total) {
  return `hsl(${Math.round(360 * place / total)}, 65%, 42%)`;
}
function boundsOf(xs, ys) {
  const range = values => [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const [[left, right], [bottom, top]] = [range(xs), range(ys)];
  return {left, right, bottom, top, side: Math.max(right - left, top - bottom, 1)};
}
function edgeOpacity(xs, ys, edgeCount, width) {
  const mean = (values, power) => values.reduce((sum, x) => sum + x ** power, 0) / values.length;
  const spread = values => mean(values, 2) - mean(values, 1) ** 2;
  return Math.min(Math.max(0.5 * Math.PI * (spread(xs) + spread(ys)) / (edgeCount * width + 1e-9), 0.02), 1);
}
class GraphView {
  constructor(graph, edgeCount, [xs, ys]) {
    Object.assign(this, {graph, edgeCount, xs, ys, n: xs.length}, boundsOf(xs, ys));
  }
  strokes(width, isColoured) {
    const opacity = edgeOpacity(this.xs, this.ys, this.edgeCount, width);
    return this.graph.edgesByDirection().map((ends, direction, all) =>
      ({ends, opacity, colour: isColoured ? hue(direction, all.length) : '#444'}));
  }
  fills(dots) {
    return [{dots, colour: '#111', size: 1}];
  }
  neighbours(dot) {
    return this.graph.neighbours(dot);
  }
  nearest(x, y) {
    const {xs, ys} = this;
    let best = 0;
    for (let dot = 0, least = Infinity; dot < this.n; ++dot) {
      const square = (xs[dot] - x) ** 2 + (ys[dot] - y) ** 2;
      if (square < least) [best, least] = [dot, square];
    }
    return best;
  }
}
function placeLayers(graph, members) {
  let cells = 2;
  while (cells ** 2 - Math.ceil(cells / 2) ** 2 < members.length) ++cells;
  const taken = Math.ceil(cells / 2);
  const free = Array.from({length: cells ** 2}, (_, i) => [i % cells, Math.floor(i / cells)])
      .filter(cell => Math.max(...cell) >= taken);
  const whole = boundsOf(graph.xs, graph.ys);
  const cell = 1.08 * whole.side / taken;
  const boxes = members.map(layer => boundsOf(layer.map(v => graph.xs[v]), layer.map(v => graph.ys[v])));
  const scale = Math.min(0.9 * cell / Math.max(...boxes.map(box => box.side)), 1);
  const [xs, ys] = [new Float64Array(2 * graph.n), new Float64Array(2 * graph.n)];
  const place = (dot, box, factor, column, row) => {
    xs[dot] = cell * column + factor * (graph.xs[dot % graph.n] - (box.left + box.right) / 2);
    ys[dot] = -cell * row + factor * (graph.ys[dot % graph.n] - (box.bottom + box.top) / 2);
  };
  members.forEach((layer, k) => layer.forEach(v => {
    place(v, whole, 1, taken / 2, taken / 2);
    place(graph.n + v, boxes[k], scale, free[k][0] + 0.5, free[k][1] + 0.5);
  }));
  return [xs, ys];
}
class LayersView extends GraphView {
  constructor(graph, edgeCount, layers) {
    super(graph, edgeCount, placeLayers(graph, layers.members));
    this.layers = layers;
    this.colours = layers.members.map((_, k, all) => all.length > LAYER_COLOURS.length ? hue(k, all.length) : LAYER_COLOURS[k]);
  }
  strokes(width) {
    const {graph, layers: {layerOf}} = this;
    const opacity = edgeOpacity(graph.xs, graph.ys, this.edgeCount, width);
    const between = {ends: [], opacity, colour: '#969696'};
    const inside = this.colours.map(colour => ({ends: [], opacity, colour}));
    for (const ends of graph.edgesByDirection()) {
      for (let k = 0; k < ends.length; k += 2)
        (layerOf[ends[k]] === layerOf[ends[k + 1]] ? inside[layerOf[ends[k]]] : between).ends.push(ends[k], ends[k + 1]);
    }
    const alone = inside.map(({ends, colour}) => ({ends: ends.map(v => graph.n + v), opacity: Math.sqrt(opacity), colour}));
    return [between, ...inside, ...alone];
  }
  fills(dots) {
    const groups = this.colours.map(colour => ({dots: [], colour, size: 1.2}));
    for (const dot of dots) groups[this.layers.layerOf[dot % this.graph.n]].dots.push(dot);
    return groups;
  }
  neighbours(dot) {
    const {graph, layers: {layerOf}} = this;
    if (dot < graph.n) return graph.neighbours(dot);
    return graph.neighbours(dot - graph.n).filter(w => layerOf[w] === layerOf[dot - graph.n]).map(w => graph.n + w);
  }
}
const MOST_EDGES = 25000;
const MOST_DOTS = 20000;
class Picture {
  constructor(canvas) {
    this.canvas = canvas;
    this.drawing = document.createElement('canvas');
    this.isColoured = true;
    this.vertex = -1;
    new ResizeObserver(() => this.redraw()).observe(canvas);
  }
  show(view) {
    Object.assign(this, {view, vertex: -1});
    this.fit();
  }
  fit() {
    if (this.view) {
      const {left, right, bottom, top, side} = this.view;
      this.sight = {x: (left + right) / 2, y: (bottom + top) / 2, span: 1.08 * side};
    }
    this.redraw();
  }
  get shorterSide() {
    return Math.min(this.canvas.clientWidth, this.canvas.clientHeight);
  }
  placeAt(across, down) {
    const {x, y, span} = this.sight;
    return [x + across * span / this.shorterSide, y - down * span / this.shorterSide];
  }
  move(across, down, zoom = 1, pivot = [0, 0]) {
    if (!this.view) return;
    const [x, y] = this.placeAt(pivot[0] - across, pivot[1] - down);
    const span = Math.min(Math.max(this.sight.span / zoom, 1e-4), 4 * this.view.side);
    const unit = span / this.shorterSide;
    this.sight = {x: x - pivot[0] * unit, y: y + pivot[1] * unit, span};
    clearTimeout(this.timer);
    if (this.isQuick) return this.nextFrame(true);
    this.nextFrame(false);
    this.timer = setTimeout(() => this.redraw(), 150);
  }
  vertexAt(across, down) {
    if (!this.view) return -1;
    const [x, y] = this.placeAt(across, down);
    const v = this.view.nearest(x, y);
    const distance = Math.hypot(this.view.xs[v] - x, this.view.ys[v] - y);
    return distance * this.shorterSide / this.sight.span < 20 ? v : -1;
  }
  select(vertex) {
    this.vertex = vertex;
    this.nextFrame(false);
  }
  nextFrame(isFull) {
    this.wantsFull = this.wantsFull || isFull;
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.wantsFull ? this.redraw() : this.compose());
  }
  projection() {
    const {width, height} = this.canvas;
    const scale = Math.min(width, height) / this.sight.span;
    return {scale, x: width / 2 - scale * this.sight.x, y: height / 2 + scale * this.sight.y};
  }
  redraw() {
    const start = performance.now();
    this.wantsFull = false;
    for (const each of [this.canvas, this.drawing]) {
      each.width = Math.max(Math.round(this.canvas.clientWidth * devicePixelRatio), 1);
      each.height = Math.max(Math.round(this.canvas.clientHeight * devicePixelRatio), 1);
    }
    if (!this.view) return;
    this.drawn = this.projection();
    const pen = this.drawing.getContext('2d', {willReadFrequently: true});
    const visible = this.visibleVertices();
    this.dot = 0.075 * Math.min(this.canvas.width, this.canvas.height) / Math.sqrt(Math.max(visible.length, 60));
    if (this.drawsEdges) this.drawEdges(pen);
    if (visible.length <= MOST_DOTS) {
      for (const {dots, colour, size} of this.view.fills(visible))
        this.drawDots(pen, this.drawn, dots, Math.max(size * this.dot, 0.9 * devicePixelRatio), colour);
    } else {
      this.drawDensity(pen, visible);
    }
    this.compose();
    this.isQuick = performance.now() - start < 15;
  }
  get drawsEdges() {
    return this.view.edgeCount <= MOST_EDGES;
  }
  visibleVertices() {
    const {scale, x, y} = this.drawn;
    const {xs, ys, n} = this.view;
    const {width, height} = this.canvas;
    const visible = new Int32Array(n);
    let count = 0;
    for (let v = 0; v < n; ++v) {
      const [across, down] = [x + scale * xs[v], y - scale * ys[v]];
      if (across >= 0 && across < width && down >= 0 && down < height) visible[count++] = v;
    }
    return visible.subarray(0, count);
  }
  drawLines(pen, {scale, x, y}, ends, width, colour) {
    const {xs, ys} = this.view;
    Object.assign(pen, {strokeStyle: colour, lineWidth: width});
    for (let k = 0; k < ends.length; k += 2) {
      pen.beginPath();
      pen.moveTo(x + scale * xs[ends[k]], y - scale * ys[ends[k]]);
      pen.lineTo(x + scale * xs[ends[k + 1]], y - scale * ys[ends[k + 1]]);
      pen.stroke();
    }
  }
  drawEdges(pen) {
    const width = Math.min(this.dot / 3.75, 40 * devicePixelRatio / Math.sqrt(this.view.edgeCount));
    for (const {ends, colour, opacity} of this.view.strokes(width / this.drawn.scale, this.isColoured)) {
      pen.globalAlpha = opacity;
      this.drawLines(pen, this.drawn, ends, width, colour);
    }
    pen.globalAlpha = 1;
  }
  drawDots(pen, {scale, x, y}, vertices, radius, colour) {
    pen.fillStyle = colour;
    for (const v of vertices) {
      pen.beginPath();
      pen.arc(x + scale * this.view.xs[v], y - scale * this.view.ys[v], radius, 0, 2 * Math.PI);
      pen.fill();
    }
  }
  drawDensity(pen, vertices) {
    const {scale, x, y} = this.drawn;
    const {xs, ys} = this.view;
    const image = pen.createImageData(this.canvas.width, this.canvas.height);
    const ink = Math.min(Math.max(60 * image.width * image.height / vertices.length, 8), 220);
    for (const v of vertices)
      image.data[4 * (Math.floor(y - scale * ys[v]) * image.width + Math.floor(x + scale * xs[v])) + 3] += ink;
    pen.putImageData(image, 0, 0);
  }
  compose() {
    if (!this.view) return;
    const pen = this.canvas.getContext('2d');
    const {width, height} = this.canvas;
    const now = this.projection();
    const stretch = now.scale / this.drawn.scale;
    pen.clearRect(0, 0, width, height);
    pen.globalAlpha = this.vertex < 0 ? 1 : 0.4;
    pen.drawImage(this.drawing, now.x - stretch * this.drawn.x, now.y - stretch * this.drawn.y,
        stretch * width, stretch * height);
    pen.globalAlpha = 1;
    if (this.vertex < 0) return;
    const neighbours = this.view.neighbours(this.vertex);
    const radius = Math.max(this.dot, 3 * devicePixelRatio);
    this.drawLines(pen, now, neighbours.flatMap(w => [this.vertex, w]), radius / 2.5, '#1f5fa8');
    this.drawDots(pen, now, neighbours, radius, '#1f5fa8');
    this.drawDots(pen, now, [this.vertex], 1.4 * radius, '#c2410c');
  }
}
const MOST_SVG_EDGES = 500000;
const downloads = {
  jsonl({atlas, graph, edges, value, runs}) {
    const {definition, step} = graph.lattice;
    const constraint = atlas.constraint || undefined;
    const line = {version: atlas.version, n: graph.n, edges, lattice: definition, constraint, objective: atlas.objective, value};
    return [JSON.stringify({...line, format: 'compact', step, runs}), '\n'];
  },
  csv({graph}) {
    return ['x,y\n', Array.from(graph.xs, (x, v) => `${x},${graph.ys[v]}\n`).join('')];
  },
  svg({graph, view, edges, isColoured}) {
    const margin = 0.03 * view.side;
    const box = [0, 0, view.right - view.left + 2 * margin, view.top - view.bottom + 2 * margin];
    const place = v => `${(view.xs[v] - view.left + margin).toFixed(5)} ${(view.top - view.ys[v] + margin).toFixed(5)}`;
    const dot = 0.15 * view.side / Math.sqrt(Math.max(view.n, 30));
    const path = (colour, width, opacity, steps) =>
      `<path stroke="${colour}" stroke-width="${width}" stroke-opacity="${opacity}" d="${steps.join('')}"/>\n`;
    const lines = (edges <= MOST_SVG_EDGES ? view.strokes(dot / 7.5, isColoured) : []).map(({ends, colour, opacity}) =>
      path(colour, dot / 7.5, opacity, ends.map((v, k) => (k % 2 ? 'L' : 'M') + place(v))));
    const points = view.fills(Array.from(view.xs.keys())).map(({dots, colour, size}) =>
      path(colour, size * dot, 1, dots.map(v => `M${place(v)}h0`)));
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" width="600" viewBox="${box.join(' ')}" stroke-linecap="round">\n`,
      `<title>${graph.n} points, ${edges} edges${lines.length ? '' : ', which are not drawn'}</title>\n`,
      ...lines, ...points, '</svg>\n'];
  },
};
function followGestures(picture, point) {
  const {canvas} = picture;
  const pointers = new Map();
  const placeOf = event => {
    const box = canvas.getBoundingClientRect();
    return [event.clientX - box.left - box.width / 2, event.clientY - box.top - box.height / 2];
  };
  const grip = () => {
    const [a, b = a] = pointers.values();
    return {middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], width: Math.hypot(a[0] - b[0], a[1] - b[1]) || 1};
  };
  canvas.addEventListener('pointerdown', event => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
    point(picture.vertexAt(...placeOf(event)));
  });
  canvas.addEventListener('pointermove', event => {
    if (!pointers.has(event.pointerId)) return point(picture.vertexAt(...placeOf(event)));
    const before = grip();
    pointers.set(event.pointerId, placeOf(event));
    const {middle, width} = grip();
    picture.move(middle[0] - before.middle[0], middle[1] - before.middle[1], width / before.width, middle);
  });
  for (const end of ['pointerup', 'pointercancel'])
    canvas.addEventListener(end, event => pointers.delete(event.pointerId));
  canvas.addEventListener('wheel', event => {
    event.preventDefault();
    picture.move(0, 0, Math.exp(-event.deltaY * (event.deltaMode ? 0.06 : 0.002)), placeOf(event));
  }, {passive: false});
  const stepVertex = step => {
    if (picture.view) point(picture.vertex < 0 ? 0 : (picture.vertex + step + picture.view.n) % picture.view.n);
  };
  const keys = {
    'ArrowLeft': () => picture.move(40, 0),
    'ArrowRight': () => picture.move(-40, 0),
    'ArrowUp': () => picture.move(0, 40),
    'ArrowDown': () => picture.move(0, -40),
    '+': () => picture.move(0, 0, 1.5),
    '=': () => picture.move(0, 0, 1.5),
    '-': () => picture.move(0, 0, 1 / 1.5),
    '0': () => picture.fit(),
    'v': () => stepVertex(1),
    'V': () => stepVertex(-1),
    'Escape': () => point(-1),
  };
  document.addEventListener('keydown', event => {
    if (event.target.matches('input, select') || event.ctrlKey || event.metaKey || event.altKey) return;
    if (!keys[event.key] || (event.key.startsWith('Arrow') && !event.shiftKey)) return;
    event.preventDefault();
    keys[event.key]();
  });
  for (const button of document.querySelectorAll('[data-key]'))
    button.addEventListener('click', keys[button.dataset.key]);
}
const MOST_LAYERED_POINTS = 20000;
const byId = id => document.getElementById(id);
const atlas = JSON.parse(byId('atlas').textContent);
const {entries} = atlas;
const picture = new Picture(byId('picture'));
const count = number => number.toLocaleString('en-US');
let shown = {index: 0, choice: 0};
function say(id, text) {
  byId(id).textContent = text;
}
function describe({n, edges, value, published, bound}, {lattice, sum, most}) {
  const relation = bound && edges === bound.edges ? '=' : '≥';
  const measure = atlas.objective ? `${atlas.objective} = ${value}, with ` : '';
  say('heading', atlas.question ? `n = ${count(n)}: ${measure}${count(edges)} edges`
    : `u(${count(n)}) ${relation} ${count(edges)}`);
  const lead = published && edges - published.edges;
  const verdict = lead === 0 ? 'equal' : `${count(Math.abs(lead))} ${lead > 0 ? 'more' : 'fewer'} here`;
  say('published', published ? `${count(published.edges)} (${verdict})` : 'none that we know of');
  say('source', published ? atlas.sources[published.source] : '');
  say('bound', bound ? count(bound.edges) + (relation === '=' ? ', which this graph meets' : '') : 'none that we know of');
  say('bound-source', bound ? atlas.sources[bound.source] : '');
  say('lattice', atlas.lattices[lattice].name);
  const within = most === edges ? 'Optimal within this lattice' : `The most within this lattice is ${most}`;
  say('within', most === undefined ? '' : `${within}, by udg's own computation, which has not been refereed.`);
  say('sum', sum || 'not looked for');
}
function point(dot) {
  if (dot === picture.vertex && dot >= 0) return;
  picture.select(dot);
  byId('vertex').hidden = dot < 0;
  byId('hint').hidden = dot >= 0;
  if (dot < 0) return;
  const {graph} = picture.view;
  const vertex = dot % graph.n;
  const exact = graph.exactPosition(vertex);
  say('neighbours', graph.neighbours(vertex).length);
  say('coordinates', `(${graph.point(vertex).join(', ')})`);
  [graph.xs, graph.ys].forEach((values, axis) =>
    say('xy'[axis], (exact ? exact[axis] + ' ' : '') + `≈\u00a0${values[vertex].toFixed(6)}`));
}
function chooseView(graph, edges, layers) {
  const wanted = byId('view').value;
  const {conjugateAxes} = graph.lattice;
  if (wanted === 'layers' && layers && layers.members.length > 1) return {view: new LayersView(graph, edges, layers)};
  if (wanted === 'conjugate' && conjugateAxes) return {view: new GraphView(graph, edges, graph.positions(conjugateAxes))};
  const lacks = {
    layers: layers ? 'This graph is a single layer.' : 'For a graph this large, use udg draw --view layers.',
    conjugate: 'This lattice has no other embedding, apart from its mirror image.',
  };
  return {view: new GraphView(graph, edges, [graph.xs, graph.ys]), lack: lacks[wanted]};
}
async function show(index, choice = 0, notice = '') {
  index = Math.min(Math.max(index, 0), entries.length - 1);
  const entry = entries[index];
  if (!(choice in entry.graphs)) choice = 0;
  const own = shown = {index, choice};
  const {lattice, runs} = entry.graphs[choice];
  byId('n').value = entry.n;
  byId('slider').value = Math.log(entry.n);
  byId('slider').setAttribute('aria-valuetext', `n = ${entry.n}`);
  byId('classes').hidden = entry.graphs.length < 2;
  byId('class').replaceChildren(...entry.graphs.map((_, i) => new Option(`${i + 1} of ${entry.graphs.length}`)));
  byId('class').selectedIndex = choice;
  byId('picture').setAttribute('aria-busy', true);
  describe(entry, entry.graphs[choice]);
  const graph = runs && await decodeGraph(atlas.lattices[lattice], entry.n, runs);
  if (shown !== own) return;
  const layers = graph && graph.n <= MOST_LAYERED_POINTS && findLayers(graph);
  say('layers', layers ? `${describeLayers(layers)}.` : '');
  const {view, lack} = graph ? chooseView(graph, entry.edges, layers) : {};
  byId('colour').disabled = view instanceof LayersView;
  picture.show(view);
  point(-1);
  say('notice', notice || lack || (!graph ? 'This graph was left out to save time; udg report draws them all.' :
    picture.drawsEdges ? '' : 'There are too many edges to draw. Point at a vertex to see its own.'));
  for (const button of document.querySelectorAll('[data-save]')) button.disabled = !graph;
  const parts = [entry.n, choice && choice + 1, byId('view').value !== 'plain' && byId('view').value];
  history.replaceState(null, '', `#${parts.filter(Boolean).join('/')}`);
  byId('picture').setAttribute('aria-busy', false);
}
function indexNearest(n) {
  const miss = i => Math.abs(Math.log(entries[i].n / Math.max(n, 1)));
  return entries.reduce((best, _, i) => miss(i) < miss(best) ? i : best, 0);
}
function showSize(n, choice) {
  const index = indexNearest(n);
  show(index, choice, entries[index].n === n ? '' : `There is no entry for n = ${count(n)}. This is the nearest.`);
}
function followAddress() {
  const [, n, choice, view] = /^#(\d+)(?:\/(\d+))?(?:\/(layers|conjugate))?$/.exec(location.hash) || [];
  if (view) byId('view').value = view;
  if (n) return showSize(Number(n), (choice || 1) - 1);
  show(indexNearest(100));
}
function save(ending) {
  const {n, edges, value, graphs} = entries[shown.index];
  const {view, isColoured} = picture;
  const link = document.createElement('a');
  link.download = `udg-${n}.${ending}`;
  link.href = URL.createObjectURL(
      new Blob(downloads[ending]({atlas, graph: view.graph, view, isColoured, edges, value, runs: graphs[shown.choice].runs})));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
function stepByKey(event) {
  const steps = {ArrowLeft: -1, ArrowRight: 1};
  const onSlider = {ArrowDown: -1, ArrowUp: 1, PageDown: -100, PageUp: 100};
  const step = steps[event.key] || (event.target.id === 'slider' && onSlider[event.key]);
  if (!step || event.target.matches('#n, select') || event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  show(shown.index + step);
}
function start() {
  Object.assign(byId('slider'), {min: Math.log(entries[0].n), max: Math.log(entries[entries.length - 1].n)});
  byId('slider').addEventListener('input', event => show(indexNearest(Math.exp(event.target.value))));
  byId('n').addEventListener('change', event => {
    const typed = event.target.value.replace(/[\s,_]/g, '');
    if (/^\d+$/.test(typed)) return showSize(Number(typed));
    say('notice', 'n must be a whole number.');
  });
  byId('previous').addEventListener('click', () => show(shown.index - 1));
  byId('next').addEventListener('click', () => show(shown.index + 1));
  byId('class').addEventListener('change', event => show(shown.index, event.target.selectedIndex));
  byId('view').addEventListener('change', () => show(shown.index, shown.choice));
  byId('colour').addEventListener('change', event => {
    picture.isColoured = event.target.checked;
    picture.redraw();
  });
  for (const button of document.querySelectorAll('[data-save]'))
    button.addEventListener('click', () => save(button.dataset.save));
  document.addEventListener('keydown', stepByKey);
  addEventListener('hashchange', () => {
    followAddress();
    byId('explorer').scrollIntoView();
  });
  followGestures(picture, point);
  followAddress();
}
if (entries.length > 0) start();
)atlas";
