package treebank

import "github.com/glr/glr/internal/text/marks"

// decodeTIGER reads TIGER XML, in which a sentence lists its words <t> and
// its phrases <nt>. A phrase names its children by <edge>, whereas a <secedge>
// stands in the child and names the parent, as in the TIGER corpus.
func (x *xmlSplitter) decodeTIGER(s *Sentence) error {
	elements, err := x.read(s)
	if len(elements) > 0 {
		s.ID = elements[0].get("id")
	}
	if err != nil {
		return err
	}
	g := tigerGraph{
		Sentence:  s,
		elements:  elements,
		nodes:     make([]*Tree, len(elements)),
		byID:      map[string]*Tree{},
		hasParent: map[*Tree]bool{},
	}
	if err := g.makeNodes(); err != nil {
		return err
	}
	if err := g.link(); err != nil {
		return err
	}
	return g.finish()
}

type tigerGraph struct {
	*Sentence
	elements  []xmlElement
	nodes     []*Tree // by element; nil unless it is a word or a phrase
	byID      map[string]*Tree
	hasParent map[*Tree]bool
}

func (g tigerGraph) makeNodes() error {
	for i, e := range g.elements {
		switch {
		case e.name == "t" && e.get("word") != "":
			g.nodes[i] = taggedWord(len(g.forms), e.get("word"), e.value("pos"))
			g.forms = append(g.forms, form{e.value("lemma"), e.value("morph")})
		case e.name == "nt" && e.get("cat") != "":
			g.nodes[i] = &Tree{Label: e.get("cat")}
		case e.name == "t":
			return brokenAt(e.line, "a <t> has no attribute word")
		case e.name == "nt":
			return brokenAt(e.line, "an <nt> has no attribute cat")
		default:
			continue
		}
		id := e.get("id")
		if id == "" || g.byID[id] != nil {
			return brokenAt(e.line, "a <%s> has the id %q; give each node an id of its own", e.name, excerpt(id))
		}
		g.byID[id] = g.nodes[i]
	}
	return nil
}

func (g tigerGraph) link() error {
	for _, e := range g.elements {
		if e.name != "edge" && e.name != "secedge" {
			continue
		}
		id := e.get("idref")
		owner, other := g.nodes[e.parent], g.byID[id]
		switch {
		case other == nil:
			return brokenAt(e.line, "an edge leads to %q, which is no node of this sentence", excerpt(id))
		case owner != nil && e.name == "secedge":
			g.addSecondaryEdge(owner, e.value("label"), other)
		case g.elements[e.parent].name != "nt":
			return brokenAt(e.line, "an edge stands outside any <nt>")
		case g.hasParent[other]:
			return brokenAt(e.line, "the node %q has two parents; make one edge a <secedge>", excerpt(id))
		default:
			other.Function = e.value("label")
			g.hasParent[other] = true
			owner.adopt(other)
		}
	}
	return nil
}

// finish puts all that has no parent, as punctuation often has not, below one
// root. That is ROOT whether or not the file has a VROOT, as in the export format.
func (g tigerGraph) finish() error {
	var orphans []*Tree
	for i, node := range g.nodes {
		switch {
		case node == nil:
		case node.Token == nil && len(node.Children) == 0:
			return brokenAt(g.elements[i].line, "the phrase %q has no <edge>; remove it, or give it its children",
				excerpt(g.elements[i].get("id")))
		case g.hasParent[node]:
		case g.Tree == nil && g.elements[i].name == "nt" && isVirtualRoot(node.Label):
			g.Tree = node
		default:
			orphans = append(orphans, node)
		}
	}
	if len(g.forms) == 0 {
		return brokenAt(g.Pos.Line, "it has no words")
	}
	if g.Tree == nil {
		g.Tree = new(Tree)
	}
	g.Tree.Label = marks.Root
	g.Tree.Children = append(g.Tree.Children, orphans...)
	if err := finishTree(g.Tree, len(g.forms)); err != nil {
		return brokenAt(g.Pos.Line, "%v", err)
	}
	return nil
}
