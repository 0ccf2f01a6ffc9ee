/* exported GraphView, LayersView */

// A view says where the dots of a picture lie, which lines join them, and what colours they have.
// Dot d shows vertex d % graph.n.

// The colours of udg draw.
const LAYER_COLOURS = ['#0072b2', '#e69f00', '#009e73', '#d55e00', '#cc79a7', '#56b4e9', '#6a3d9a', '#000000'];

function hue(place, total) {
  return `hsl(${Math.round(360 * place / total)}, 65%, 42%)`;
}

function boundsOf(xs, ys) {
  const range = values => [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const [[left, right], [bottom, top]] = [range(xs), range(ys)];
  return {left, right, bottom, top, side: Math.max(right - left, top - bottom, 1)};
}

// So that the middle of a dense graph stays legible, as in udg draw. The width is in units.
function edgeOpacity(xs, ys, edgeCount, width) {
  const mean = (values, power) => values.reduce((sum, x) => sum + x ** power, 0) / values.length;
  const spread = values => mean(values, 2) - mean(values, 1) ** 2;
  return Math.min(Math.max(0.5 * Math.PI * (spread(xs) + spread(ys)) / (edgeCount * width + 1e-9), 0.02), 1);
}

// Each vertex once, at the given place.
class GraphView {
  constructor(graph, edgeCount, [xs, ys]) {
    Object.assign(this, {graph, edgeCount, xs, ys, n: xs.length}, boundsOf(xs, ys));
  }

  // Groups of lines of this width. Each group has the ends of its lines in one flat list.
  strokes(width, isColoured) {
    const opacity = edgeOpacity(this.xs, this.ys, this.edgeCount, width);
    return this.graph.edgesByDirection().map((ends, direction, all) =>
      ({ends, opacity, colour: isColoured ? hue(direction, all.length) : '#444'}));
  }

  // Sorts the given dots into groups of one colour. `size` multiplies the usual radius.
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

// The whole graph fills the upper left quarter of a square grid, and each layer fills one cell.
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

// Each vertex twice: in the whole graph, and in its layer.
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
