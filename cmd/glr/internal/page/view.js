// What is shown, and what clicks and keys do. Text only ever enters the page as
// text nodes, so markup among the tokens stays text.

// Lengths, in pixels.
const ASCENT = 14, DESCENT = 6, BAR_DROP = 14, LEVEL_HEIGHT = 36, MARGIN = 16, PADDING = 4;
// A tree shrinks to its window only as far as it stays easy to read, unless asked to fit.
const LEAST_ZOOM = 0.8, MOST_ZOOM = 1.3;
// A node may have alternatives without end, so they are listed some at a time.
const ALTERNATIVES_STEP = 20;
// A longer phrase is shown by its ends.
const PHRASE_WORDS = 7;

const $ = id => document.getElementById(id);

let sources = []; // the elements that hold the records
let sentence;     // the one shown
let chooser;      // the alternatives shown, if any

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) element.append(child);
  return element;
}

const html = (name, attributes, ...children) => fill(document.createElement(name), attributes, children);
const svg = (name, attributes, ...children) => fill(document.createElementNS($('tree').namespaceURI, name), attributes, children);
const enable = (id, enabled) => $(id).setAttribute('aria-disabled', !enabled);
const decimal = x => x.toFixed(3).replace(/^-(?=0\.000$)/, '').replace('-', '−');

function showSentence(index) {
  if (!(index in sources)) return;
  const {count, unbounded} = sources[index].dataset, record = readRecord(sources[index]);
  sentence = {index, record, count, unbounded: unbounded !== undefined};
  $('sentence').value = index + 1;
  enable('previous-sentence', index > 0);
  enable('next-sentence', index + 1 < sources.length);
  $('name').textContent = record.sent_id ? `${visible(record.sent_id)}:` : record.id === index + 1 ? '' : `${record.id}:`;
  $('tokens').textContent = record.tokens.map(visible).join(' ');
  $('readings').hidden = record.status !== 'ok';
  if (record.status === 'ok') {
    sentence.readings = readingsOf(readForest(record, !sentence.unbounded));
    showReading(0);
  } else {
    closeChooser();
    $('message').textContent = `${record.status}: ${visible(record.message)}`;
    showTree(record.tokens.length < MAX_NODES ? flatTree(record.tokens) : []);
  }
  $('stage').scrollTo(0, 0);
}

function readRecord(source) {
  try {
    return JSON.parse(source.textContent);
  } catch {
    return {id: sources.indexOf(source) + 1, tokens: [], status: 'error', message: 'the page is cut short here'};
  }
}

function showReading(rank) {
  const d = sentence.readings?.at(rank);
  if (!d) return;
  closeChooser();
  sentence.rank = rank;
  showDerivation(d);
  $('tree').querySelector('.changed')?.scrollIntoView({block: 'nearest', inline: 'center'});
}

// stepReading leaves a tree of the user's own by the reading that it came from.
function stepReading(step) {
  showReading(sentence.rank + (step < 0 && sentence.edited ? 0 : step));
}

function countText(digits) {
  if (digits === 'inf') return '∞';
  if (digits.length <= 12) return Number(digits).toLocaleString('en');
  return `${digits[0]}.${digits.slice(1, 3)}e${digits.length - 1}`;
}

function showDerivation(d) {
  const {readings, rank, record} = sentence, best = readings.at(0), notes = [];
  sentence.edited = d !== readings.at(rank);
  $('reading').textContent = sentence.edited ? 'Your own reading' : `Reading ${rank + 1} of ${countText(sentence.count)}`;
  $('score').textContent = `log-probability ${decimal(d.logprob)}` +
    (d.score < best.score ? `, ${decimal(best.logprob - d.logprob)} below the best` : '') +
    (record.beam === undefined ? '' : ` (beam ${record.beam})`);
  for (const id of ['previous-reading', 'best']) enable(id, d !== best);
  enable('next-reading', readings.at(rank + 1) !== undefined);
  if (sentence.unbounded) notes.push('A cycle weighs more than 1, so no reading is best. The smallest come first.');
  const drawable = d.size + record.tokens.length <= MAX_NODES;
  if (!drawable) notes.push(`This reading has more than ${MAX_NODES.toLocaleString('en')} nodes and words, too many to draw.`);
  $('message').textContent = notes.join(' ');
  showTree(drawable ? treeOf(d, record.tokens) : []);
}

// markChanges notes the nodes that the tree before did not derive in the same way.
function markChanges(parts, before) {
  const uses = new Map();
  for (const part of before.filter(part => part.use)) {
    if (!uses.has(nodeOf(part.use))) uses.set(nodeOf(part.use), []);
    uses.get(nodeOf(part.use)).push(part);
  }
  for (const part of parts.filter(part => part.use)) {
    const same = uses.get(nodeOf(part.use)) ?? [], i = same.findIndex(old => sameEdges(old, part));
    part.changed = i < 0;
    if (i >= 0) same.splice(i, 1);
  }
}

const ruler = document.createElement('canvas').getContext('2d');

function showTree(parts) {
  if (sentence.parts) markChanges(parts, sentence.parts);
  sentence.parts = parts;
  $('brackets').textContent = parts.length > 0 ? brackets(parts[0]) : '';
  $('tree').replaceChildren();
  if (parts.length === 0) return;
  ruler.font = getComputedStyle($('tree')).font;
  const {boxes, width, levels} = layOut(parts, text => Math.ceil(ruler.measureText(text).width) + 2 * PADDING);
  for (const box of boxes) box.y = ASCENT + (levels - box.level) * LEVEL_HEIGHT;
  // From the top down, so that a bar lies over the branches that it crosses.
  const lines = boxes.filter(box => box.level > 0).sort((a, b) => b.level - a.level).flatMap(drawBranches);
  const viewBox = [-MARGIN, -MARGIN, width + 2 * MARGIN, ASCENT + levels * LEVEL_HEIGHT + DESCENT + 2 * MARGIN].join(' ');
  fill($('tree'), {viewBox}, [...lines, ...boxes.map(drawLabel)]);
  zoom();
}

function drawBranches(box) {
  const y = box.y + BAR_DROP, bar = `M${box.bar[0]} ${y}H${box.bar[1]}`;
  const branches = box.children.map(child => `M${child.x} ${y}V${child.y - ASCENT}`).join('');
  const path = svg('path', {class: box.discontinuous ? 'discontinuous' : '', d: `M${box.x} ${box.y + DESCENT}V${y}${bar}${branches}`});
  return box.leaves < lengthOf(box.columns) ? [svg('path', {class: 'clearing', d: bar}), path] : [path];
}

function drawLabel(box) {
  const {part} = box, ambiguous = part?.use && isAmbiguous(part);
  const classes = {word: box.level === 0, discontinuous: box.discontinuous, changed: part?.changed, ambiguous};
  box.element = svg('g', {class: Object.keys(classes).filter(name => classes[name]).join(' ')},
    svg('rect', {x: box.x - box.width / 2, y: box.y - ASCENT, width: box.width, height: ASCENT + DESCENT, rx: 5}),
    svg('text', {x: box.x, y: box.y + 1}, box.text));
  if (ambiguous) {
    fill(box.element, {tabindex: 0, role: 'button', 'aria-expanded': false, 'aria-label': `${box.text}: ${phrase(nodeOf(part.use))}`}, []);
    box.element.onclick = () => chooser?.part === part ? dismissChooser() : openChooser(part);
  }
  return box.element;
}

function zoom() {
  const {width, height} = $('tree').viewBox.baseVal, stage = $('stage').getBoundingClientRect();
  if (!width) return;
  const fitting = Math.min(MOST_ZOOM, (stage.width - 1) / width, (stage.height - 1) / height);
  const factor = $('fit').checked ? fitting : Math.max(fitting, LEAST_ZOOM);
  fill($('tree'), {width: width * factor, height: height * factor}, []);
}

// phrase returns the words of a node, with a bar for each gap.
function phrase(node) {
  const words = (start, end) => sentence.record.tokens.slice(start, end).map(visible).join(' '), kept = PHRASE_WORDS >> 1;
  return node.spans.map(([start, end]) =>
    end - start <= PHRASE_WORDS ? words(start, end) : `${words(start, start + kept)} … ${words(end - kept, end)}`).join(' ¦ ') || 'ε';
}

const describe = node => [html('b', {}, visible(node.label)), ' ', html('bdi', {}, phrase(node))];

function openChooser(part, shown = ALTERNATIVES_STEP, focused = -1) {
  closeChooser();
  const node = nodeOf(part.use), alternatives = alternativesOf(node), buttons = [];
  chooser = {part, shown};
  for (let rank = 0; rank < shown && alternatives.at(rank); rank++) buttons.push(alternativeButton(alternatives.at(rank), rank));
  if (alternatives.at(shown)) {
    buttons.push(html('button', {id: 'more'}, 'More…'));
    buttons.at(-1).onclick = () => openChooser(part, shown + ALTERNATIVES_STEP, shown);
  }
  $('chooser-title').replaceChildren('Alternatives for ', ...describe(node));
  $('alternatives').replaceChildren(...buttons);
  $('chooser').hidden = false;
  part.box.element.setAttribute('aria-expanded', true);
  for (const {token, box} of sentence.parts) {
    box.element.classList.toggle('covered', node.spans.some(([start, end]) => start <= token && token < end));
  }
  zoom();
  part.box.element.scrollIntoView({block: 'nearest', inline: 'nearest'});
  (buttons[focused] ?? buttons.find(button => button.matches('[aria-current=true]')) ?? buttons[0]).focus();
}

// alternativeButton shows what the whole tree would score, the daughters, and the rule.
function alternativeButton(alternative, rank) {
  if (alternative.size > MAX_NODES) return html('button', {'aria-disabled': true}, 'Too large to draw');
  const {part} = chooser, {tokens, rules} = sentence.record, top = expand(topOf(alternative));
  const d = keepChoices(alternative, part), whole = sentence.parts[0].use.d;
  const daughters = top.children.map(child => html('span', {}, ...child.use ? describe(nodeOf(child.use)) : [visible(tokens[child.token])]));
  const {rule, posterior} = d.edge;
  const button = html('button', {'aria-current': sameEdges(top, part)},
    html('span', {class: 'score', title: 'The log-probability of the whole tree'}, decimal(whole.logprob - part.use.d.logprob + d.logprob)),
    html('span', {class: 'daughters'}, ...daughters.length > 0 ? daughters : ['ε']),
    html('small', {}, visible(rules[rule] ?? '') + (posterior === undefined ? '' : ` (posterior ${posterior.toPrecision(2)})`)));
  button.onclick = () => sameEdges(top, part) || choose(d, rank);
  return button;
}

// choose keeps the chooser open. What precedes its node in preorder does not change.
function choose(d, rank) {
  const {part, shown} = chooser, index = sentence.parts.indexOf(part);
  showDerivation(replace(part.use, d));
  if (index in sentence.parts) openChooser(sentence.parts[index], shown, rank);
  else closeChooser();
}

function closeChooser() {
  chooser?.part.box.element.setAttribute('aria-expanded', false);
  for (const word of $('tree').querySelectorAll('.covered')) word.classList.remove('covered');
  chooser = undefined;
  $('chooser').hidden = true;
}

function dismissChooser() {
  const element = chooser?.part.box.element;
  closeChooser();
  zoom();
  element?.focus();
}

function stepAlternative(step) {
  const buttons = [...$('alternatives').children];
  buttons[Math.max(0, buttons.indexOf(document.activeElement) + step)]?.focus();
}

const buttonActions = {
  'previous-sentence': () => showSentence(sentence.index - 1),
  'next-sentence': () => showSentence(sentence.index + 1),
  'previous-reading': () => stepReading(-1),
  'next-reading': () => stepReading(1),
  best: () => showReading(0),
  close: dismissChooser,
};

const keyButtons = {p: 'previous-sentence', n: 'next-sentence', arrowleft: 'previous-reading', arrowright: 'next-reading', b: 'best', escape: 'close'};

function onKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey || event.target === $('sentence')) return;
  const key = event.key.toLowerCase();
  const sideways = {arrowleft: -1, arrowright: 1}[key];
  if (event.shiftKey && sideways) $('stage').scrollBy(sideways * $('stage').clientWidth / 4, 0);
  else if (key === 'f') $('fit').click();
  else if (key in keyButtons) buttonActions[keyButtons[key]]();
  else if (chooser && (key === 'arrowup' || key === 'arrowdown')) stepAlternative(key === 'arrowup' ? -1 : 1);
  else if ((key === 'enter' || key === ' ') && event.target.matches('.ambiguous')) event.target.onclick();
  else return;
  event.preventDefault();
}

addEventListener('DOMContentLoaded', () => {
  sources = [...document.querySelectorAll('script[type="application/json"]')];
  if (sources.length === 0) {
    document.querySelector('header').hidden = true;
    $('message').textContent = 'There are no sentences.';
    return;
  }
  $('sentences').textContent = `of ${sources.length}`;
  $('sentence').max = sources.length;
  $('sentence').onchange = () => showSentence(Math.min(Math.max(Math.round($('sentence').value), 1), sources.length) - 1);
  for (const [id, action] of Object.entries(buttonActions)) $(id).onclick = action;
  $('fit').onchange = zoom;
  addEventListener('resize', zoom);
  addEventListener('keydown', onKey);
  showSentence(0);
});
