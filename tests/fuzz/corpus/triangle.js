/* c */ const g = {n: 3, nodes: [{id: 'a', x: 0, y: 0}, {id: 'b', x: 1, y: 0}, {id: 'c', x: 1/2, y: Math.sqrt(3)/2}],
 links: [{source: 'a', target: 'b'}, 'b-c'], adj: [[1], [0], []]}; // d
