/* exported decodeGraph, commonDivisor */

// One graph of the atlas, from the runs of its compact certificate. See docs/formats.md.

async function inflate(base64) {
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

// It is linear, so that a neighbour's is the sum of a vertex's and a unit vector's.
function fingerprint(values, first, rank) {
  let sum = 0;
  for (let i = 0; i < rank; ++i) sum = Math.imul(sum + values[first + i], 0x9e3779b1);
  return sum;
}

function commonDivisor(a, b) {
  return b === 0n ? a : commonDivisor(b, a % b);
}

// Each term has a factor for each basis vector, and their common denominator.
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

  // The x and the y of all points, if the reduced basis lies at `axes`. A skewed basis would lose digits.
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

  // Nothing if the lattice's numbers were too large to write out.
  exactPosition(v) {
    const {exact} = this.lattice;
    return exact && [exact.x, exact.y].map(terms => exactSum(terms, this.point(v)))
        .map(sum => exact.scale && sum !== '0' ? `(${sum})*sqrt(${exact.scale})` : sum);
  }

  // The vertex that a step leads to, or -1.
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

  // For each direction, the ends of its edges, in one flat list.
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
