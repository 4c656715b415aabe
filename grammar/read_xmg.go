package grammar

import (
	"cmp"
	"slices"
	"strings"
)

// This file reads the trees that the metagrammar compiler XMG writes, in the
// way of the parser TuLiPA. Categories are matched, but features are not unified.

const (
	featuresWarning = "FEATURES ARE NOT UNIFIED: agreement, case and all else that features rule out is allowed, " +
		"so there may be more sentences and parses than under TuLiPA; put into the categories what must hold"
	// noCategory labels a node whose category is missing or an unbound variable.
	noCategory = "_"
)

func isXMG(src source) bool {
	text := strings.TrimSpace(src.text)
	return slices.ContainsFunc([]string{"<?xml", "<!DOCTYPE", "<!--", "<grammar>", "<mcgrammar>"},
		func(opening string) bool { return strings.HasPrefix(text, opening) })
}

// An xmgEntry is a tree as XMG writes it, without its words.
type xmgEntry struct {
	name, family string
	pos          Position
	root, iface  *xmgElement
	anchor       *xmgElement       // or nil
	nodeTypes    map[string]string // by the name of the node
}

func readXMG(b *builder, src source) {
	root, err := readXMGElements(src)
	if err != nil {
		b.errors.add(err)
		return
	}
	entries := b.xmgEntries(nil, root)
	if len(entries) == 0 && len(b.errors) == 0 {
		b.fault(root.pos, "<%s> holds no <entry> with a <tree>; give XMG's file of trees, "+
			"and those of lemmas and morphs with --lemmas and --morphs", clip(root.name))
	}
	var trees []*elementaryTree
	if slices.ContainsFunc(entries, func(e *xmgEntry) bool { return e.anchor != nil }) {
		trees = b.anchorTrees(entries)
	} else {
		for _, e := range entries {
			trees = append(trees, b.xmgTree(e, xmgWords{}))
		}
	}
	b.addTrees(trees)
	b.startAtS()
	b.warn(Position{File: src.name}, featuresWarning)
}

// startAtS chooses the start symbol, which XMG's files do not name.
func (b *builder) startAtS() {
	for _, s := range []Nonterminal{"s", "S"} {
		if firstRuleOf(b.Rules, s) != nil {
			b.startByDefault(s)
		}
	}
	if len(b.errors) == 0 && b.Start == "" && b.options.Start == "" {
		b.fault(Position{File: b.file}, "no initial tree in use has the category s or S; "+
			"name the category of sentences with --start")
	}
}

// xmgEntries appends the entries below an element.
func (b *builder) xmgEntries(entries []*xmgEntry, parent *xmgElement) []*xmgEntry {
	for _, e := range parent.children {
		switch {
		case e.name == "mcset" && len(e.children) > 1:
			b.fault(e.pos, "this is a set of trees of a multi-component TAG; "+
				"only plain TAG is read, so write it as an LCFRS")
		case e.name == "mcset" || e.name == "subgrammar":
			entries = b.xmgEntries(entries, e)
		case e.name == "entry" && e.first("tree").first("node") == nil:
			b.fault(e.pos, "this entry has no <tree> with a <node>; give the file of trees, not that of frames")
		case e.name == "entry":
			entries = append(entries, b.xmgEntry(e))
		}
	}
	return entries
}

func (b *builder) xmgEntry(e *xmgElement) *xmgEntry {
	entry := &xmgEntry{
		name: cmp.Or(e.attribute("name"), e.first("tree").attribute("id")), pos: e.pos,
		root: e.first("tree").first("node"), iface: e.first("interface").first("fs"), nodeTypes: map[string]string{},
	}
	if family := e.first("family"); family != nil {
		entry.family = family.text
	}
	if entry.name == "" {
		b.fault(e.pos, "this entry has no name; add one, which derivation trees will show")
	}
	if entry.root.attribute("type") == "lex" {
		b.fault(entry.root.pos, "the root of %s is a word; put a node with a category above it", shown(entry.name))
	}
	b.checkXMGNode(entry, entry.root)
	return entry
}

// checkXMGNode checks a node and all below it, and notes them in the entry.
func (b *builder) checkXMGNode(entry *xmgEntry, node *xmgElement) {
	kind := node.attribute("type")
	entry.nodeTypes[node.attribute("name")] = kind
	switch kind {
	case "", "none", "std", "nadj", "subst": // to TuLiPA any of these is a substitution node just if it is a leaf
	case "anchor", "nadjanc", "coanchor", "nadjcoanc", "foot", "lex":
		if node.first("node") != nil {
			b.fault(node.pos, "this node of type %s has children; make it a leaf, or of type std", kind)
		}
	default:
		b.fault(node.pos, "unknown node type %s; "+
			"use std, nadj, subst, foot, lex, anchor, nadjanc, coanchor or nadjcoanc", quoted(kind))
	}
	if kind == "anchor" || kind == "nadjanc" {
		if entry.anchor != nil {
			b.fault(node.pos, "%s has a second anchor here; make it a coanchor", shown(entry.name))
		}
		entry.anchor = node
	}
	for child := range node.all("node") {
		b.checkXMGNode(entry, child)
	}
}

// nodeFeature looks at a node's own features, then at its top and its bottom.
func nodeFeature(node *xmgElement, name string) *xmgElement {
	fs := node.first("narg").first("fs")
	return cmp.Or(fs.feature(name), fs.feature("top").first("fs").feature(name), fs.feature("bot").first("fs").feature(name))
}

// xmgWords are what the lexicon puts into a tree.
type xmgWords struct {
	category  string // of the lemmas
	anchor    *wordClass
	coanchors map[string]*wordClass // by the name of the node
}

// An xmgInstance is an entry with its words.
type xmgInstance struct {
	*xmgEntry
	words xmgWords
	b     *builder
}

func (b *builder) xmgTree(e *xmgEntry, words xmgWords) *elementaryTree {
	return &elementaryTree{name: e.name, root: xmgInstance{e, words, b}.node(e.root), weight: 1, pos: e.pos}
}

func (in xmgInstance) node(e *xmgElement) *treeNode {
	kind := e.attribute("type")
	if kind == "lex" {
		return xmgWord(e)
	}
	n := &treeNode{label: in.category(e), pos: e.pos}
	switch coanchor := in.words.coanchors[e.attribute("name")]; {
	case kind == "foot":
		n.kind = footNode
	case e == in.anchor:
		n.children = []*treeNode{{kind: anchorNode, label: n.label, words: in.words.anchor}}
	case isCoanchor(kind) && coanchor != nil:
		n.children = []*treeNode{{kind: anchorNode, label: n.label, words: coanchor}}
	case isCoanchor(kind):
		n.children = []*treeNode{xmgWord(e)}
	case e.first("node") != nil:
		for child := range e.all("node") {
			n.children = append(n.children, in.node(child))
		}
	case kind != "subst" && isSilent(e):
		n.children = []*treeNode{{kind: emptyNode}}
	default:
		n.kind = substitutionNode
	}
	if n.kind == innerNode && !strings.HasPrefix(kind, "nadj") {
		// Top and bottom must unify unless an adjunction parts them.
		fs := e.first("narg").first("fs")
		n.allowed = true
		n.obligatory = fs.feature("top").first("fs").clashes(fs.feature("bot").first("fs"))
	}
	return n
}

func isCoanchor(kind string) bool { return kind == "coanchor" || kind == "nadjcoanc" }

// isSilent reports whether a node has XMG's mark for the empty string.
func isSilent(node *xmgElement) bool {
	return slices.Equal(nodeFeature(node, "phon").constants(), []string{"e"})
}

// xmgWord returns the word that a node's features spell.
func xmgWord(node *xmgElement) *treeNode {
	words := cmp.Or(nodeFeature(node, "lex"), nodeFeature(node, "cat"), nodeFeature(node, "phon")).constants()
	switch {
	case words == nil || isSilent(node):
		return &treeNode{kind: emptyNode}
	case len(words) == 1:
		return &treeNode{kind: wordNode, label: words[0]}
	}
	return &treeNode{kind: anchorNode, label: words[0], words: newWordClass(words)}
}

func (in xmgInstance) category(node *xmgElement) string {
	cat := nodeFeature(node, "cat")
	sharesWithAnchor := cat.variable() != "" && cat.variable() == nodeFeature(in.anchor, "cat").variable()
	if node == in.anchor || sharesWithAnchor {
		return cmp.Or(in.words.category, noCategory)
	}
	values := cat.constants()
	if len(values) == 0 {
		in.b.warn(node.pos, "this node of %s has no constant category, and is labelled %s; give it one",
			shown(in.name), noCategory)
		return noCategory
	}
	if len(values) > 1 {
		in.b.warn(node.pos, "this node of %s has several categories, of which only %s is used; write a tree for each",
			shown(in.name), shown(values[0]))
	}
	return values[0]
}
