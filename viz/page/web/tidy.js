// Reingold and Tilford's tidy tree: each subtree is laid out alone, then pushed against its elder
// siblings as closely as their outlines allow, and the parent is centred over them.

/**
 * `across` is the direction in which siblings stand, and `along` that from parent to child.
 * @typedef {object} Placed
 * @property {Placed[]} children
 * @property {number} breadth its size across
 * @property {number} depth its size along
 * @property {number} across set here: its centre
 * @property {number} along set here: its start
 */

/**
 * Sets each child's `across` relative to its parent, and gives the outline: by level, both edges.
 * @param {Placed} node
 * @param {number} gap
 * @returns {number[][]}
 */
function pack(node, gap) {
  /** @type {number[][]} */
  const outline = [];
  for (const child of node.children) {
    const edges = pack(child, gap);
    const shared = edges.slice(0, outline.length);
    child.across = shared.reduce(
      (most, [low], level) => Math.max(most, outline[level][1] + gap - low),
      0,
    );
    edges.forEach(([low, high], level) => {
      outline[level] = [outline[level]?.[0] ?? low + child.across, high + child.across];
    });
  }
  const middle = (node.children.at(-1)?.across ?? 0) / 2;
  for (const child of node.children) child.across -= middle;
  const own = [-node.breadth / 2, node.breadth / 2];
  return [own, ...outline.map(([low, high]) => [low - middle, high - middle])];
}

/**
 * Places every node, and gives the size of the whole.
 * @param {Placed} root
 * @param {number} siblingGap
 * @param {number} levelGap
 */
export function placeTree(root, siblingGap, levelGap) {
  const edges = pack(root, siblingGap).flat();
  root.across = -Math.min(...edges);
  let along = 0;
  for (let level = [root]; level.length > 0; level = level.flatMap((node) => node.children)) {
    for (const node of level) {
      node.along = along;
      for (const child of node.children) child.across += node.across;
    }
    along += level.reduce((most, node) => Math.max(most, node.depth), 0) + levelGap;
  }
  return { breadth: root.across + Math.max(...edges), depth: along - levelGap };
}
