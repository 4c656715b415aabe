// The tree of a derivation, as in forest/tree.go.

// A browser takes seconds to draw more nodes than this.
const MAX_NODES = 20000;

// A use is a derivation at its place in a larger one: the index-th tail of the use above.
const tailUses = use => use.d.tails.map((d, index) => ({d, index, above: use}));
const nodeOf = use => use.d.edge.head;

// replace returns the whole derivation with d at the place of use.
function replace(use, d) {
  for (; use.above; use = use.above) d = derive(use.above.d.edge, use.above.d.tails.with(use.index, d));
  return d;
}

// ruleParts returns the daughters and terminals of the rule at part, from left
// to right. It adds the edges that it passes to edges.
function ruleParts(part, edges) {
  const {use} = part, spans = nodeOf(use).spans, parts = [], empties = [], covered = new Map();
  edges.push(use.d.edge);
  const below = tailUses(use);
  for (const tail of below) {
    const node = nodeOf(tail);
    if (node.packing) {
      edges.push(tail.d.edge);
      below.push(...tailUses(tail));
    } else if (node.spans.length === 0) {
      empties.push(tail);
    } else {
      parts.push({use: tail, place: node.spans[0][0]});
      for (const [start, end] of node.spans) covered.set(start, end);
    }
  }
  let token = 0;
  for (const [start, end] of spans) {
    for (token = Math.max(token, start); token < end; token = covered.get(token) ?? token + 1) {
      if (!covered.has(token)) parts.push({token, place: token});
    }
  }
  parts.sort((a, b) => a.place - b.place);
  const last = spans.length > 0 ? spans.at(-1)[1] - 1 : part.place;
  for (let i = empties.length - 1; i >= 0; i--) {
    const at = use.d.edge.empty_at?.[i] ?? parts.length;
    parts.splice(at, 0, {use: empties[i], place: parts[at]?.place ?? last});
  }
  return parts;
}

// expand gives a part its children, with intermediate nodes replaced by theirs,
// and the edges that lead to them.
function expand(part) {
  part.children = [];
  part.edges = [];
  for (const unopened = ruleParts(part, part.edges).reverse(); unopened.length > 0;) {
    const next = unopened.pop();
    if (!next.use || !nodeOf(next.use).intermediate) part.children.push(next);
    else for (const inner of ruleParts(next, part.edges).reverse()) unopened.push(inner);
  }
  part.children.sort((a, b) => a.place - b.place);
  return part;
}

const topOf = d => ({use: {d}, place: 0});
const isAmbiguous = part => part.edges.some(edge => edge.head.edges.length > 1);
const sameEdges = (a, b) => a.edges.length === b.edges.length && a.edges.every((edge, i) => edge === b.edges[i]);

// treeOf returns the nodes and words of a derivation's tree, in preorder.
function treeOf(d, tokens) {
  const parts = [];
  for (const stack = [topOf(d)]; stack.length > 0;) {
    const part = stack.pop();
    parts.push(part);
    if (part.use) expand(part).text = nodeOf(part.use).label;
    else Object.assign(part, {text: tokens[part.token], children: []});
    for (const child of part.children.toReversed()) stack.push(child);
  }
  return parts;
}

// flatTree is the tree of a sentence without a parse.
function flatTree(tokens) {
  const words = tokens.map((text, token) => ({text, token, children: []}));
  return [{text: 'NOPARSE', children: words}, ...words];
}

// keepChoices returns an alternative for part in which the daughters that part
// has too are derived as they are there.
function keepChoices(alternative, part) {
  const kept = new Map(part.children.filter(child => child.use).map(child => [nodeOf(child.use), child.use.d]));
  const uses = [{d: alternative}];
  for (const use of uses) {
    use.tails = use.d.tails.map(d => kept.get(d.edge.head) ?? d);
    uses.push(...tailUses(use).filter(tail => nodeOf(tail).intermediate));
  }
  for (const use of uses.reverse()) {
    const d = derive(use.d.edge, use.tails);
    if (!use.above) return d;
    use.above.tails[use.index] = d;
  }
}

const codePoint = c => `#U+${c.codePointAt(0).toString(16).toUpperCase().padStart(4, '0')}#`;

// visible spells out the characters that would be unseen or reorder a line.
const visible = text => text.replace(/(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, codePoint);

const inBrackets = text => text.replace(/[()\s\p{Cc}]|#(?=U\+|LRB|RRB)/gu, c => ({'(': '#LRB#', ')': '#RRB#'})[c] ?? codePoint(c));

// brackets writes a tree in discbracket format.
function brackets(root) {
  const out = [];
  for (const stack = [root]; stack.length > 0;) {
    const part = stack.pop();
    if (typeof part === 'string') {
      out.push(part);
    } else if (part.token !== undefined) {
      out.push(`${part.token}=${inBrackets(part.text)}`);
    } else {
      out.push(`(${inBrackets(part.text)}`);
      stack.push(part.children.length > 0 ? ')' : ' )');
      for (const child of part.children.toReversed()) stack.push(child, ' ');
    }
  }
  return out.join('');
}

