/* exported findLayers, describeLayers */
/* global commonDivisor */

// The layers of a graph, as src/analysis/layers.cpp finds them. The page finds them for the one
// graph that it shows, because finding them for a whole record book would take many minutes.

// A linear map of v whose kernel is the rational multiples of `line`. Both hold BigInts.
function moduloLine(v, line) {
  const pivot = line.findIndex(Boolean);
  return pivot < 0 ? v : v.map((entry, i) => entry * line[pivot] - line[i] * v[pivot]);
}

// Two vectors get the same name if and only if they span the same space together with `line`.
function nameOfSpan(v, line) {
  const rest = moduloLine(v, line);
  const divisor = rest.reduce((common, entry) => commonDivisor(common, entry < 0n ? -entry : entry), 0n) || 1n;
  const signed = rest.find(Boolean) < 0n ? -divisor : divisor;
  return rest.map(entry => entry / signed);
}

// The planes whose directions have the most edges, each as two of those directions.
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

// The vertices of each layer, with the largest layer first.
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

// Whether x is, within rounding, a fraction with a small denominator.
function looksRational(x) {
  for (let q = 1; q <= 100000; ++q) {
    if (Math.abs(q * x - Math.round(q * x)) < 1e-13 * q) return true;
  }
  return false;
}

// The kind of lattice depends on the field of the quotient of the two directions.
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

// The sentence that udg analyze ends with.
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
