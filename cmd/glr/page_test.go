package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/glr/glr/cmd/glr/internal/page"
)

const (
	ambiguousNodes = "#tree .ambiguous"
	alternatives   = "#alternatives button"
)

func pageOf(t *testing.T, input string, args ...string) string {
	t.Helper()
	s := runGLR(input, append([]string{"forest", "--format", "html"}, args...)...)
	s.expect(t, exitAnswered)
	return s.stdout
}

// parsesOf returns the k best trees of a sentence, and their log-probabilities.
func parsesOf(t *testing.T, k int, input string, args ...string) (trees []string, logProbs []float64) {
	t.Helper()
	for _, line := range runGLR(input, append([]string{"parse", "--kbest", fmt.Sprint(k)}, args...)...).expect(t, exitAnswered) {
		columns := strings.Split(line, "\t")
		logProb, err := strconv.ParseFloat(columns[2], 64)
		require.NoError(t, err)
		trees, logProbs = append(trees, columns[0]), append(logProbs, logProb)
	}
	return trees, logProbs
}

// shownDigits is how far a log-probability on the page may be off.
const shownDigits = 0.00051

func (b *browser) logProb() float64 {
	return evaluate[float64](b, "parseFloat(%q)", strings.ReplaceAll(strings.Fields(b.text("#score"))[1], "−", "-"))
}

// requireReadings steps through the first k readings, which must be those of glr
// parse. Equals may come in another order, so each is looked for among some more.
func (b *browser) requireReadings(k int, input string, args ...string) {
	trees, logProbs := parsesOf(b.t, 4*k, input, args...)
	for _, logProb := range logProbs[:min(k, len(logProbs))] {
		require.InDelta(b.t, logProb, b.logProb(), shownDigits)
		at := slices.Index(trees, b.text("#brackets"))
		require.NotEqual(b.t, -1, at, "%s is no reading, or comes too often", b.text("#brackets"))
		trees[at] = ""
		b.press("ArrowRight")
	}
}

// requireNoOverlap checks the browser's own measures of the labels.
func (b *browser) requireNoOverlap() {
	require.Empty(b.t, evaluate[[]string](b, `{ const all = [...document.querySelectorAll('svg text')].map(e => [e, e.getBoundingClientRect()]);
		all.filter(([e, r]) => all.some(([f, s]) => e !== f && r.left < s.right && s.left < r.right && r.top < s.bottom && s.top < r.bottom))
			.map(([e]) => e.textContent) }`))
}

func TestThePageIsAHeadALineASentenceAndATail(t *testing.T) {
	require.Equal(t, page.Head()+page.Tail, pageOf(t, "", demoGrammar))
	body, framed := strings.CutPrefix(pageOf(t, "er hat gelacht\n</script><!--\n", demoGrammar), page.Head())
	require.True(t, framed)
	require.Regexp(t, `^(<script [^<\n]*</script>\n){2}`+page.Tail+`$`, body)
}

func TestPage(t *testing.T) {
	b := newBrowser(t)
	for name, test := range map[string]func(*testing.T, *browser){
		"mouse": testMouse, "keyboard": testKeyboard, "markup": testMarkup, "readings": testReadings, "cycles": testCycles,
		"intermediate nodes": testIntermediateNodes, "extremes": testExtremes, "Alpino": testAlpinoPage,
	} {
		t.Run(name, func(t *testing.T) { test(t, b) })
	}
}

func testMouse(t *testing.T, b *browser) {
	trees, logProbs := parsesOf(t, 9, telescope, demoGrammar)
	b.open(t, pageOf(t, telescope+"hat er\ndas Buch hat er gelesen\n", demoGrammar))
	require.Equal(t, trees[0], b.text("#brackets"))
	require.Equal(t, "VP", b.text(ambiguousNodes))
	b.click(ambiguousNodes, 0)
	require.Equal(t, []string{"NP ein KindPP mit dem FernglasPART gesehen", "NP ein Kind mit dem FernglasPART gesehen"}, b.texts(".daughters"))
	b.click(alternatives, 1)
	require.Equal(t, trees[1], b.text("#brackets"))
	require.InDelta(t, logProbs[1], b.logProb(), shownDigits)
	require.Equal(t, "VP|NP", b.text(".changed"))
	b.screenshot("chooser")
	b.click("#best", 0)
	require.Equal(t, trees[0], b.text("#brackets"))
	b.click("#next-reading", 0)
	b.click("#next-reading", 0)
	require.Equal(t, "Reading 2 of 2", b.text("#reading"))

	b.click("#next-sentence", 0)
	require.Contains(t, b.text("#message"), "no-parse: ")
	require.Equal(t, "NOPARSE|hat|er", b.text("#tree text"))
	b.press("ArrowRight", "b")
	b.screenshot("no-parse")
	b.click("#next-sentence", 0)
	require.Empty(t, b.text("#message"))
	require.Equal(t, "VP", b.text("g.discontinuous"))
}

func testKeyboard(t *testing.T, b *browser) {
	trees, _ := parsesOf(t, 9, telescope, demoGrammar)
	b.open(t, pageOf(t, "er hat gelacht\n"+telescope, demoGrammar))
	b.press("n")
	for tabs := 0; b.text(ambiguousNodes+":focus") == ""; tabs++ {
		require.Less(t, tabs, 12)
		b.press("Tab")
	}
	b.press("Enter", "ArrowDown", "Enter", "Escape")
	require.Equal(t, trees[1], b.text("#brackets"))
	require.Equal(t, "VP", b.text(":focus"))
	b.press("ArrowLeft")
	require.Equal(t, trees[0], b.text("#brackets"))
	b.press("p")
	require.Equal(t, "er hat gelacht", b.text("#tokens"))
	b.click("#sentence", 0)
	b.press("9", "Enter")
	require.Equal(t, trees[0], b.text("#brackets"))
}

func testMarkup(t *testing.T, b *browser) {
	words := []string{"</script>", "<!--<script>", "<img/src=x/onerror=alert(1)>", `&lt;"'`}
	const label = "<img/src=x/onerror=alert`1`></script>"
	trees := fmt.Sprintf("(ROOT (%[1]s (A 0=%s) (A 1=%s)) (A 2=%s) (A 3=%s))\n(ROOT (A 0=%[2]s) (%[1]s (A 1=%s) (A 2=%s)) (A 3=%s))\n",
		label, words[0], words[1], strings.NewReplacer("(", "#LRB#", ")", "#RRB#").Replace(words[2]), words[3])
	g := filepath.Join(t.TempDir(), "markup.lcfrs")
	runGLR(trees, "induce", "-", "-o", g).expect(t, exitAnswered)
	line := strings.Join(words, "/A ") + "/A\n"
	b.open(t, pageOf(t, line+"</script>/<img>\n", g, "--tags"))
	require.Equal(t, words, b.texts("#tree .word"))
	require.Contains(t, b.texts("#tree text"), label)
	b.requireReadings(2, line, g, "--tags")
	b.click(ambiguousNodes, 0)
	require.Contains(t, b.text(alternatives), label)
	b.screenshot("markup")
	require.Empty(t, b.texts("img"))
	b.press("n")
	require.Contains(t, b.text("#message"), "<img>")
	require.Empty(t, b.texts("img"))

	b.open(t, runGLR(trees, "draw", "--format", "html").stdout)
	require.Subset(t, b.texts("text"), append(words, label))
	require.Empty(t, b.texts("img, script"))
}

func testReadings(t *testing.T, b *browser) {
	empties := writeFile(t, "empties.lcfrs", `S(e x "b" f y g) -> E(e) A(x, y) F(f) E(g)
A("a" x, y "a") -> A(x, y) [0.3]
A("a", e) -> F(e) [0.6]
E("") -> [0.7]
E(x y) -> F(x) F(y) [0.2]
F("") -> [0.9]
F("a") -> [0.11]
`)
	for g, line := range map[string]string{catalanGrammar: as(5), empties: "a a a b a\n", demoGrammar: "den Mann mit Anna hat er in dem Garten mit dem Fernglas gesehen\n"} {
		b.open(t, pageOf(t, line, g))
		require.Equal(t, "Reading 1 of "+runGLR(line, "count", g).stdout, b.text("#reading")+"\n")
		b.requireReadings(20, line, g)
		b.requireNoOverlap()
	}
}

func testCycles(t *testing.T, b *browser) {
	for _, weight := range []string{"0.5", "1", "2"} {
		g := writeFile(t, "cycle.lcfrs", "S(x) -> A(x) ["+weight+"]\nA(x) -> S(x)\nS(\"a\") ->\n")
		b.open(t, pageOf(t, "a\n", g))
		require.Equal(t, "Reading 1 of ∞", b.text("#reading"))
		require.Equal(t, weight == "2", strings.Contains(b.text("#message"), "no reading is best"))
		b.press("ArrowRight")
		require.Equal(t, "(S (A (S 0=a)))", b.text("#brackets"))
		b.click(ambiguousNodes, 1) // a choice is for one use of a node, not for all
		b.click(alternatives, 1)
		require.Equal(t, "(S (A (S (A (S 0=a)))))", b.text("#brackets"))
		b.click(ambiguousNodes, 0)
		b.click(alternatives, 0)
		require.Equal(t, "(S 0=a)", b.text("#brackets"))
	}
}

// All the ambiguity of S is in nodes that trees do not show, and has no end.
func testIntermediateNodes(t *testing.T, b *browser) {
	g := writeFile(t, "hidden.lcfrs", `S(x y) -> A(x) S|<A>(y)
S|<A>(x) -> B(x) [0.6]
S|<A>(x) -> C(x) [0.4]
S|<A>(x) -> S|<A>(x) [0.1]
A("a") -> [0.8]
A(x) -> B(x) [0.2]
B("a") ->
C("a") ->
`)
	b.open(t, pageOf(t, as(2), g))
	require.Equal(t, "S|A", b.text(ambiguousNodes))
	b.click(ambiguousNodes, 1)
	b.click(alternatives, 1)
	b.click(ambiguousNodes, 0)
	b.click(alternatives, 1)
	require.Equal(t, "(S (A (B 0=a)) (C 1=a))", b.text("#brackets"), "the choice at A stays")
	b.click("#more", 0)
	require.Len(t, b.texts(".daughters"), 40)
}

func testExtremes(t *testing.T, b *browser) {
	list := writeFile(t, "list.lcfrs", "S(x \"a\") -> S(x)\nS(\"a\") ->\nS(\"\") -> [0.1]\n")
	content := pageOf(t, as(15_000)+"\n"+as(1), list, "--keep-empty")
	b.open(t, content[:strings.LastIndex(content, `"edges"`)])
	require.Contains(t, b.text("#message"), "too many to draw")
	b.press("ArrowRight")
	require.Equal(t, "Reading 2 of 2", b.text("#reading"))
	b.press("n")
	require.Equal(t, "S|ε", b.text("#tree text"))
	b.press("n")
	require.Contains(t, b.text("#message"), "cut short")

	b.open(t, pageOf(t, "", list))
	require.Equal(t, "There are no sentences.", b.text("#message"))
}

func testAlpinoPage(t *testing.T, b *browser) {
	if os.Getenv("GLR_DATA") == "" {
		t.Skip("GLR_DATA is unset")
	}
	alpino := filepath.Join(os.Getenv("GLR_DATA"), "alpino")
	lines := strings.Split(readFile(t, filepath.Join(alpino, "test.tagged")), "\n")
	line := lines[slices.IndexFunc(lines, func(line string) bool { return len(strings.Fields(line)) == 40 })]
	args := []string{filepath.Join(alpino, "h1v1.rules"), "--tags"}
	b.open(t, pageOf(t, line, append(args, "--beam", "8", "--posteriors")...))
	b.screenshot("alpino")
	b.requireReadings(10, line, args...)
	b.press("b")
	b.click("#fit", 0)
	require.True(t, evaluate[bool](b, "stage.scrollWidth <= stage.clientWidth"))
	b.screenshot("alpino-fit")
	b.press("f")
	require.True(t, evaluate[bool](b, "stage.scrollWidth > stage.clientWidth"))
	for node := range 4 {
		before := b.text("#brackets")
		b.click(ambiguousNodes, 2*node)
		const other = alternatives + "[aria-current=false]"
		promised := b.texts(other + " .score")[0]
		b.click(other, 0)
		require.NotEqual(t, before, b.text("#brackets"))
		require.Contains(t, b.text("#score"), promised)
		require.Len(t, b.texts("#tree .word"), 40)
		b.requireNoOverlap()
	}
	b.call("Emulation.setEmulatedMedia", fields{"features": []fields{{"name": "prefers-color-scheme", "value": "dark"}}})
	b.screenshot("alpino-dark")
	b.call("Emulation.setEmulatedMedia", nil)

	b.open(t, runGLR("", "draw", filepath.Join(alpino, "test.export"), "--sentence", "1-12", "--format", "html").stdout)
	b.requireNoOverlap()
	b.screenshot("alpino-trees")
}
