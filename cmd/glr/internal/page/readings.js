// The derivations of a forest, best first. A derivation is an edge with a
// derivation of each tail, and never changes. Nothing here recurses.

// Scores are whole multiples of 2⁻³⁰, so that their sums are exact. They are
// rounded down, so that a cycle of weight 1 never seems to gain.
const SCORE_UNIT = 2 ** -30;

function derive(edge, tails) {
  const d = {edge, tails, score: edge.score, logprob: edge.logprob, size: 1};
  for (const tail of tails) {
    d.score += tail.score;
    d.logprob += tail.logprob;
    d.size += tail.size;
  }
  return d;
}

// The smaller of two equals wins, so each turn round a cycle makes a derivation worse.
const isBetter = (a, b) => a.score > b.score || a.score === b.score && a.size < b.size;

// readForest links up a record, and returns its root. Each node gets its edges
// and its best derivation. Without weights the best is the smallest.
function readForest(record, weighted) {
  const nodes = record.nodes;
  for (const node of nodes) node.edges = [];
  for (const edge of record.edges) {
    edge.head = nodes[edge.head];
    edge.tails = edge.tails.map(tail => nodes[tail]);
    edge.score = weighted ? Math.floor(edge.logprob / SCORE_UNIT) : 0;
    edge.head.edges.push(edge);
  }
  const order = bottomUp(nodes[record.root]);
  while (sweep(order));
  return nodes[record.root];
}

// bottomUp lists the nodes after their tails, as far as cycles allow.
function bottomUp(root) {
  const order = [], seen = new Set(), stack = [{node: root}];
  while (stack.length > 0) {
    const {node, done} = stack.pop();
    if (done) {
      order.push(node);
    } else if (!seen.has(node)) {
      seen.add(node);
      stack.push({node, done: true});
      for (const edge of node.edges) {
        for (const tail of edge.tails) if (!seen.has(tail)) stack.push({node: tail});
      }
    }
  }
  return order;
}

const overBestTails = edge => derive(edge, edge.tails.map(tail => tail.best));

// sweep offers each node each of its edges, and says whether any was better.
function sweep(nodes) {
  let improved = false;
  for (const node of nodes) {
    for (const edge of node.edges) {
      if (!edge.tails.every(tail => tail.best)) continue;
      const d = overBestTails(edge);
      if (!node.best || isBetter(d, node.best)) {
        node.best = d;
        improved = true;
      }
    }
  }
  return improved;
}

// A Heap has the best derivation on top.
class Heap {
  items = [];

  push(d) {
    let i = this.items.length;
    for (; i > 0 && isBetter(d, this.items[(i - 1) >> 1]); i = (i - 1) >> 1) this.items[i] = this.items[(i - 1) >> 1];
    this.items[i] = d;
  }

  pop() {
    const items = this.items, top = items[0], last = items.pop();
    if (items.length === 0) return top;
    let i = 0;
    for (let child = 1; child < items.length; i = child, child = 2 * i + 1) {
      if (child + 1 < items.length && isBetter(items[child + 1], items[child])) child++;
      if (!isBetter(items[child], last)) break;
      items[i] = items[child];
    }
    items[i] = last;
    return top;
  }
}

// Derivations is the lazy enumeration of Huang & Chiang (2005, Algorithm 3), as
// in forest/kbest.go. Below the top, a node keeps its best derivation unless it varies.
class Derivations {
  rankings = new Map();

  constructor(top, varies) {
    this.varies = varies;
    this.top = varies(top) ? this.rankingOf(top) : Derivations.start(top);
  }

  static start(node) {
    const candidates = new Heap();
    for (const edge of node.edges) if (edge !== node.best.edge) candidates.push(overBestTails(edge));
    return {found: [node.best], candidates, nextTail: 0, exhausted: false};
  }

  rankingOf(node) {
    if (!this.rankings.has(node)) this.rankings.set(node, Derivations.start(node));
    return this.rankings.get(node);
  }

  // at returns the derivation of a rank from 0, or undefined if there are fewer.
  at(rank) {
    while (rank >= this.top.found.length && !this.top.exhausted) {
      for (const pending = [this.top]; pending.length > 0;) {
        const wanted = this.addSuccessors(pending.at(-1));
        if (wanted) pending.push(wanted);
        else this.promote(pending.pop());
      }
    }
    return this.top.found[rank];
  }

  // addSuccessors makes candidates of the latest derivation with one tail
  // replaced. It stops at a ranking that must go on first, and returns that.
  addSuccessors(ranking) {
    const latest = ranking.found.at(-1);
    for (; ranking.nextTail < latest.tails.length; ranking.nextTail++) {
      const i = ranking.nextTail, node = latest.edge.tails[i];
      if (!this.varies(node)) continue;
      const below = this.rankingOf(node), next = below.found[(latest.tails[i].rank ?? 0) + 1];
      if (next) ranking.candidates.push(derive(latest.edge, latest.tails.with(i, next)));
      else if (!below.exhausted) return below;
    }
    return null;
  }

  // Tails are replaced from left to right, so each combination is reached in one way only.
  promote(ranking) {
    const d = ranking.candidates.pop();
    if (!d) {
      ranking.exhausted = true;
      return;
    }
    d.rank = ranking.found.push(d) - 1;
    ranking.nextTail = Math.max(0, d.tails.findLastIndex(tail => tail.rank));
  }
}

const readingsOf = root => new Derivations(root, () => true);

// The alternatives of a node differ in its own edge, or in those of the
// intermediate nodes below it, which trees do not show.
const alternativesOf = node => new Derivations(node, below => below.intermediate);

