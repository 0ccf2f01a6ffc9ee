/* exported followGestures */

// Dragging, pinching, the wheel and the keys, on a picture. `point` is told of the vertex in view.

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
    // Without Shift, the arrows step through n or scroll the page.
    if (!keys[event.key] || (event.key.startsWith('Arrow') && !event.shiftKey)) return;
    event.preventDefault();
    keys[event.key]();
  });
  for (const button of document.querySelectorAll('[data-key]'))
    button.addEventListener('click', keys[button.dataset.key]);
}
