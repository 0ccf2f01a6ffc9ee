/* exported downloads */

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
