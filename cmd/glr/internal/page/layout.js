// Where the nodes of a tree go. internal/draw/layout.go explains the method.

const COLUMN_GAP = 8;

// layOut returns a box for each of the parts, which are in preorder, and for the
// empty word below each node without children. The root's comes first.
function layOut(parts, measure) {
  const boxes = makeBoxes(parts, measure), words = orderColumns(boxes), starts = sizeColumns(boxes, words);
  for (const box of boxes.toReversed()) centre(box, starts);
  stack(boxes, starts);
  return {boxes, width: starts.at(-1) - COLUMN_GAP, levels: boxes[0].level};
}

function makeBoxes(parts, measure) {
  const boxes = [];
  const add = (text, part) => {
    const token = part?.token;
    boxes.push({part, text, width: measure(text), children: [], level: 0, place: 0,
      first: token ?? Infinity, last: token ?? -Infinity, count: token === undefined ? 0 : 1});
    return boxes.at(-1);
  };
  for (const part of parts) {
    part.box = add(visible(part.text), part);
    if (part.token === undefined && part.children.length === 0) part.box.children.push(add('ε'));
  }
  for (const {box, children} of parts.toReversed()) {
    for (const {box: child} of children) {
      box.children.push(child);
      box.first = Math.min(box.first, child.first);
      box.last = Math.max(box.last, child.last);
      box.count += child.count;
    }
    box.discontinuous = box.count > 0 && box.count <= box.last - box.first;
  }
  return boxes;
}

function orderColumns(boxes) {
  for (const box of boxes) {
    let beside = box.count > 0 ? 3 * box.last + 1 : box.place;
    for (const child of box.children.toReversed()) {
      child.place = child.count > 0 ? 3 * child.first : beside;
      if (child.count > 0) beside = child.place - 1;
    }
  }
  const words = boxes.filter(box => box.children.length === 0).sort((a, b) => a.place - b.place);
  words.forEach((word, i) => Object.assign(word, {columns: [i, i], block: [i, i], leaves: 1}));
  return words;
}

function sizeColumns(boxes, words) {
  const widths = words.map(() => 0), starts = [0];
  for (const box of boxes.toReversed()) {
    if (box.children.length > 0) chooseBlock(box);
    const [lo, hi] = box.block;
    let lacking = box.width + COLUMN_GAP;
    for (let i = lo; i <= hi && lacking > 0; i++) lacking -= widths[i] + COLUMN_GAP;
    widths[(lo + hi) >> 1] += Math.max(lacking, 0);
  }
  for (const width of widths) starts.push(starts.at(-1) + width + COLUMN_GAP);
  return starts;
}

const join = (a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
const lengthOf = ([lo, hi]) => hi - lo + 1;

function chooseBlock(box) {
  const children = box.children.sort((a, b) => a.block[0] - b.block[0]);
  box.columns = children.map(child => child.columns).reduce(join);
  box.leaves = children.reduce((sum, child) => sum + child.leaves, 0);
  if (box.leaves === lengthOf(box.columns)) {
    Object.assign(box, {block: box.columns, centred: [0, children.length - 1]});
    return;
  }
  let first = 0;
  children.forEach((child, i) => {
    if (i > 0 && children[i - 1].block[1] + 1 < child.block[0]) first = i;
    const run = join(children[first].block, child.block);
    if (i === 0 || lengthOf(run) > lengthOf(box.block)) Object.assign(box, {block: run, centred: [first, i]});
  });
}

function centre(box, starts) {
  const start = starts[box.block[0]], end = starts[box.block[1] + 1] - COLUMN_GAP;
  let x = (start + end) / 2;
  if (box.centred) {
    const middle = (box.centred[0] + box.centred[1]) / 2;
    x = (box.children[Math.floor(middle)].x + box.children[Math.ceil(middle)].x) / 2;
  }
  box.x = Math.round(Math.min(Math.max(x, start + box.width / 2), end - box.width / 2));
  box.bar = box.children.map(child => [child.x, child.x]).reduce(join, [box.x, box.x]);
}

function stack(boxes, starts) {
  const nodes = boxes.filter(box => box.children.length > 0).reverse().sort((a, b) => lengthOf(a.columns) - lengthOf(b.columns));
  const skyline = new Int32Array(starts.length);
  for (const box of nodes) {
    const below = skyline.subarray(columnAt(starts, box.bar[0]), columnAt(starts, box.bar[1]) + 1);
    box.level = below.reduce((a, b) => Math.max(a, b)) + 1;
    below.fill(box.level);
  }
}

function columnAt(starts, x) {
  let lo = 0;
  for (let hi = starts.length - 1; hi - lo > 1;) {
    const middle = (lo + hi) >> 1;
    if (starts[middle] <= x) lo = middle;
    else hi = middle;
  }
  return lo;
}

