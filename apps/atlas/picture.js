/* exported Picture */

// Draws a view of a graph on a canvas. The last full drawing is kept, and a slow one is only moved and
// stretched until the hand rests.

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

  // `sight` has the place at the centre of the canvas, and `span`, the length that the canvas's shorter side shows.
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

  // These take CSS pixels, from the canvas's centre.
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

  // The vertex under a pointer, or -1.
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

  // From the plane to the canvas's own pixels.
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
    // One path of thousands of crossing lines is far slower.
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

  // A pixel darkens with each point in it.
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
