/* global decodeGraph, findLayers, describeLayers, GraphView, LayersView, Picture, downloads, followGestures */

// Which entry is shown, and what is said of it. Whatever comes from the data is set as text.

// Beyond this, finding the layers would make stepping through the sizes slow.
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

// The view that the reader chose. If the graph has no such view, it gets the plain one, and `lack` says why.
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
  // A link in the table names only n, and keeps the view.
  if (view) byId('view').value = view;
  if (n) return showSize(Number(n), (choice || 1) - 1);
  // A small graph shows more than a large one.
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
