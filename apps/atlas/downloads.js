/* exported downloads */
/* global directionColour, edgeOpacity */

// The files that a graph can be saved as. Each gives the pieces of its text.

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

  svg({graph, edges, isColoured}) {
    const margin = 0.03 * graph.side;
    const box = [0, 0, graph.right - graph.left + 2 * margin, graph.top - graph.bottom + 2 * margin];
    const place = v => `${(graph.xs[v] - graph.left + margin).toFixed(5)} ${(graph.top - graph.ys[v] + margin).toFixed(5)}`;
    const dot = 0.15 * graph.side / Math.sqrt(Math.max(graph.n, 30));
    const path = (colour, width, opacity, steps) =>
      `<path stroke="${colour}" stroke-width="${width}" stroke-opacity="${opacity}" d="${steps.join('')}"/>\n`;
    const lines = (edges <= MOST_SVG_EDGES ? graph.edgesByDirection() : []).map((ends, direction) =>
      path(isColoured ? directionColour(graph, direction) : '#444', dot / 7.5, edgeOpacity(graph, edges, dot / 7.5),
          ends.map((v, k) => (k % 2 ? 'L' : 'M') + place(v))));
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" width="600" viewBox="${box.join(' ')}" stroke-linecap="round">\n`,
      `<title>${graph.n} points, ${edges} edges${lines.length ? '' : ', which are not drawn'}</title>\n`,
      ...lines, path('#111', dot, 1, Array.from(graph.xs, (_, v) => `M${place(v)}h0`)), '</svg>\n'];
  },
};
