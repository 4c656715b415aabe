package grammar

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/glr/glr/internal/text"
)

// This file anchors XMG's trees. The file of morphs leads from a word to its
// lemmas, and the file of lemmas from a lemma to families of trees.

type xmgLemma struct{ name, category string }

// A selection is what some lemmas demand of a family, with all their words.
type selection struct {
	id        int
	category  string
	filter    *xmgElement
	nodes     []string            // that its equations name
	coanchors map[string][]string // the words for each node
	words     []string
}

type xmgLexicon struct {
	b        *builder
	families map[string][]*selection
	classes  map[string]*wordClass // by the selections or the words that make them up
}

// anchorTrees returns the trees that some word anchors.
func (b *builder) anchorTrees(entries []*xmgEntry) (trees []*elementaryTree) {
	lemmas := b.lexiconFile(b.options.Lemmas, "lemma", "lex")
	morphs := b.lexiconFile(b.options.Morphs, "morph", "mph")
	if len(b.errors) > 0 || b.openError != nil {
		return nil
	}
	lexicon := xmgLexicon{b: b, families: map[string][]*selection{}, classes: map[string]*wordClass{}}
	lexicon.addLemmas(lemmas, b.wordsByLemma(morphs, lemmas), entries)
	var unused omissions
	for _, e := range entries {
		anchored := lexicon.anchor(e)
		if anchored == nil {
			unused.add(e.name, e.pos)
		}
		trees = append(trees, anchored...)
	}
	unused.report(b, "no word anchors the tree %s, so it is left out; give it an anchor and a lemma that fits")
	return trees
}

// lexiconFile returns the element <lemmas> or <morphs>, for the kind lemma or
// morph, from the file given or else from one beside the grammar.
func (b *builder) lexiconFile(given, kind, abbreviation string) *xmgElement {
	paths := []string{given}
	if given == "" {
		stem, _ := splitName(b.file)
		folder := filepath.Dir(b.file)
		paths = []string{
			strings.TrimSuffix(stem, "-syn") + "-" + abbreviation + ".xml",
			filepath.Join(folder, kind+"s.xml"), filepath.Join(folder, kind+".xml"),
		}
		if _, packing := text.CutCompression(b.file); packing != "" {
			for _, path := range paths {
				paths = append(paths, path+packing)
			}
		}
	}
	if src := b.openFirst(paths); src.name != "" {
		return b.lexiconList(src, kind+"s")
	}
	b.fault(Position{File: b.file}, "the trees have anchors, but there is no file of %ss (tried %s); name it with --%ss",
		kind, strings.Join(paths, ", "), kind)
	return nil
}

func (b *builder) lexiconList(src source, name string) *xmgElement {
	root, err := readXMGElements(src)
	if err != nil || root.name == name {
		b.errors.add(err)
		return root
	}
	if root.first(name) == nil {
		b.fault(root.pos, "<%s> holds no <%s>; name the right file with --%s", clip(root.name), name, name)
	}
	return root.first(name)
}

func lemmaOf(e *xmgElement) xmgLemma { return xmgLemma{e.attribute("name"), e.attribute("cat")} }

func (b *builder) wordsByLemma(morphs, lemmas *xmgElement) map[xmgLemma][]string {
	known := map[xmgLemma]bool{}
	for lemma := range lemmas.all("lemma") {
		known[lemmaOf(lemma)] = true
	}
	words := map[xmgLemma][]string{}
	var unknown omissions
	for morph := range morphs.all("morph") {
		word := morph.attribute("lex")
		if word == "" {
			b.fault(morph.pos, `this morph has no word; add lex="..."`)
		}
		for ref := range morph.all("lemmaref") {
			lemma := lemmaOf(ref)
			words[lemma] = append(words[lemma], word)
			if !known[lemma] {
				unknown.add(lemma.name, ref.pos)
			}
		}
	}
	unknown.report(b, "there is no lemma %s of this category, so it anchors no tree; add it to the lemmas")
	return words
}

func (l *xmgLexicon) addLemmas(lemmas *xmgElement, words map[xmgLemma][]string, entries []*xmgEntry) {
	for _, e := range entries {
		l.families[e.family] = []*selection{}
	}
	var unknown omissions
	alike := map[string]*selection{}
	for lemma := range lemmas.all("lemma") {
		for anchor := range lemma.all("anchor") {
			family := familyName(anchor.attribute("tree_id"))
			if l.families[family] == nil {
				unknown.add(family, anchor.pos)
				continue
			}
			s := newSelection(lemma.attribute("cat"), anchor)
			key := fmt.Sprintf("%q %s", family, s)
			if alike[key] == nil {
				s.id = len(alike)
				alike[key] = s
				l.families[family] = append(l.families[family], s)
			}
			alike[key].words = append(alike[key].words, words[lemmaOf(lemma)]...)
		}
	}
	unknown.report(l.b, "the grammar has no family %s, so this selects no tree; check the spelling")
}

// familyName takes "n0V" out of "family[@name=n0V]".
func familyName(treeID string) string {
	if _, name, found := strings.Cut(treeID, "name="); found {
		return strings.Trim(name, `]'" `)
	}
	return treeID
}

func newSelection(category string, anchor *xmgElement) *selection {
	s := &selection{category: category, filter: anchor.first("filter").first("fs"), coanchors: map[string][]string{}}
	for equation := range anchor.all("equation") {
		s.nodes = append(s.nodes, equation.attribute("node_id"))
	}
	for coanchor := range anchor.all("coanchor") {
		node := coanchor.attribute("node_id")
		for lex := range coanchor.all("lex") {
			if lex.text != "" {
				s.coanchors[node] = append(s.coanchors[node], lex.text)
			}
		}
	}
	return s
}

// String is the same for selections that differ only in their words.
func (s *selection) String() string {
	filter := map[string][]string{}
	for f := range s.filter.all("f") {
		filter[f.attribute("name")] = f.constants()
	}
	return fmt.Sprintf("%s %q %q", s.filling(), filter, s.nodes)
}

// filling is the same for selections that make the same tree of an entry.
func (s *selection) filling() string { return fmt.Sprintf("%q %q", s.category, s.coanchors) }

func (s *selection) selects(e *xmgEntry) bool {
	for node := range s.coanchors {
		if !isCoanchor(e.nodeTypes[node]) {
			return false
		}
	}
	for _, node := range s.nodes {
		if _, ok := e.nodeTypes[node]; !ok {
			return false
		}
	}
	return len(s.words) > 0 && e.anchor != nil &&
		compatible(nodeFeature(e.anchor, "cat").constants(), []string{s.category}) && !s.filter.clashes(e.iface)
}

// anchor returns a tree for each way to fill an entry's category and co-anchors.
// A word that selects one such tree in several ways does so once.
func (l *xmgLexicon) anchor(e *xmgEntry) (trees []*elementaryTree) {
	byFilling := map[string][]*selection{}
	for _, s := range l.families[e.family] {
		if s.selects(e) {
			byFilling[s.filling()] = append(byFilling[s.filling()], s)
		}
	}
	for _, filling := range slices.Sorted(maps.Keys(byFilling)) {
		selections := byFilling[filling]
		words := xmgWords{selections[0].category, l.anchorClass(selections), map[string]*wordClass{}}
		for node, coanchors := range selections[0].coanchors {
			words.coanchors[node] = l.class(fmt.Sprintf("%q", coanchors), coanchors)
		}
		trees = append(trees, l.b.xmgTree(e, words))
	}
	return trees
}

func (l *xmgLexicon) anchorClass(selections []*selection) *wordClass {
	var ids []int
	var lists [][]string
	for _, s := range selections {
		ids = append(ids, s.id)
		lists = append(lists, s.words)
	}
	return l.class(fmt.Sprint(ids), lists...)
}

func (l *xmgLexicon) class(key string, lists ...[]string) *wordClass {
	if l.classes[key] == nil {
		l.classes[key] = newWordClass(slices.Concat(lists...))
	}
	return l.classes[key]
}

func newWordClass(words []string) *wordClass {
	slices.Sort(words)
	return &wordClass{slices.Compact(words)}
}

// omissions are things of one kind that are left out. They get one warning, since
// a lexicon is often written for more trees than a grammar has, or for fewer.
type omissions struct {
	first string
	pos   Position
	count int
}

func (o *omissions) add(name string, pos Position) {
	if o.count++; o.count == 1 {
		o.first, o.pos = name, pos
	}
}

func (o *omissions) report(b *builder, format string) {
	if o.count > 1 {
		format += fmt.Sprintf(" (and %d more like it)", o.count-1)
	}
	if o.count > 0 {
		b.warn(o.pos, format, shown(o.first))
	}
}
