/* global decodeGraph, Picture, downloads, followGestures */

// Which entry is shown, and what is said of it. Whatever comes from the data is set as text.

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

function point(vertex) {
  if (vertex === picture.vertex && vertex >= 0) return;
  picture.select(vertex);
  byId('vertex').hidden = vertex < 0;
  byId('hint').hidden = vertex >= 0;
  if (vertex < 0) return;
  const {graph} = picture;
  const exact = graph.exactPosition(vertex);
  say('neighbours', graph.neighbours(vertex).length);
  say('coordinates', `(${graph.point(vertex).join(', ')})`);
  [graph.xs, graph.ys].forEach((values, axis) =>
    say('xy'[axis], (exact ? exact[axis] + ' ' : '') + `≈\u00a0${values[vertex].toFixed(6)}`));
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
  picture.show(graph, entry.edges);
  point(-1);
  say('notice', notice || (!graph ? 'This graph was left out to save time; udg report draws them all.' :
    picture.drawsEdges ? '' : 'There are too many edges to draw. Point at a vertex to see its own.'));
  for (const button of document.querySelectorAll('[data-save]')) button.disabled = !graph;
  history.replaceState(null, '', `#${entry.n}${choice ? '/' + (choice + 1) : ''}`);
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
  const [, n, choice] = /^#(\d+)(?:\/(\d+))?$/.exec(location.hash) || [];
  if (n) return showSize(Number(n), (choice || 1) - 1);
  // A small graph shows more than a large one.
  show(indexNearest(100));
}

function save(ending) {
  const entry = entries[shown.index];
  const {graph, isColoured} = picture;
  const link = document.createElement('a');
  link.download = `udg-${entry.n}.${ending}`;
  link.href = URL.createObjectURL(
      new Blob(downloads[ending](
        {atlas, graph, isColoured, edges: entry.edges, value: entry.value, runs: entry.graphs[shown.choice].runs})));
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
