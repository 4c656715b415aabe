package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const repository = "../.."

var (
	codeBlock   = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```")
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
	link        = regexp.MustCompile(`\]\(([^)#]*)(?:#([^)]*))?\)`)
	codeSpan    = regexp.MustCompile("`[^`\n]*`")
	flagName    = regexp.MustCompile("`(--?[a-z][a-z-]*)")
	firstCell   = regexp.MustCompile(`(?m)^\| [^|]*`)
	goFile      = regexp.MustCompile("`([\\w/]+/\\w+\\.go)`")
)

// manualPages returns the README and then the pages under docs/.
func manualPages(t *testing.T) []string {
	pages, err := filepath.Glob(filepath.Join(repository, "docs", "*.md"))
	require.NoError(t, err)
	require.NotEmpty(t, pages)
	return append([]string{filepath.Join(repository, "README.md")}, pages...)
}

// sectionsOf returns the text below each heading of a page, by the anchor that GitHub gives it.
func sectionsOf(t *testing.T, page string) map[string]string {
	text := codeBlock.ReplaceAllString(readFile(t, page), "")
	bodies := heading.Split(text, -1)[1:]
	sections := map[string]string{}
	for i, match := range heading.FindAllStringSubmatch(text, -1) {
		anchor := notInAnchor.ReplaceAllString(strings.ToLower(match[1]), "")
		sections[strings.ReplaceAll(anchor, " ", "-")] = bodies[i]
	}
	return sections
}

func TestLinksResolve(t *testing.T) {
	pages := manualPages(t)
	for _, page := range pages {
		prose := codeSpan.ReplaceAllString(codeBlock.ReplaceAllString(readFile(t, page), ""), "")
		for _, match := range link.FindAllStringSubmatch(prose, -1) {
			file, anchor := match[1], match[2]
			if strings.Contains(file, "://") {
				continue
			}
			target := page
			if file != "" {
				target = filepath.Join(filepath.Dir(page), file)
			}
			_, err := os.Stat(target)
			if assert.NoError(t, err, page) && anchor != "" {
				_, found := sectionsOf(t, target)[anchor]
				assert.True(t, found, "%s links to %s#%s", page, file, anchor)
			}
		}
	}
	readme := readFile(t, pages[0])
	for _, page := range pages[1:] {
		assert.True(t, strings.Contains(readme, "(docs/"+filepath.Base(page)+")"), "the README does not list %s", page)
	}
}

func TestPapersPageNamesRealFiles(t *testing.T) {
	files := goFile.FindAllStringSubmatch(readFile(t, filepath.Join(repository, "docs", "papers.md")), -1)
	require.NotEmpty(t, files)
	for _, file := range files {
		path := filepath.Join(repository, file[1])
		if _, err := os.Stat(path); err != nil {
			assert.FileExists(t, filepath.Join(repository, "internal", "papers", file[1]))
		}
	}
}

// A command's flags stand in its section of commands.md, or in a section of shared flags that it links to.
func TestEveryFlagIsDocumented(t *testing.T) {
	sections := sectionsOf(t, filepath.Join(repository, "docs", "commands.md"))
	for _, cmd := range newRootCommand().Commands() {
		own := sections["glr-"+cmd.Name()]
		require.NotEmpty(t, own, "glr %s has no section", cmd.Name())
		text := own + sections["encoding"]
		for _, match := range link.FindAllStringSubmatch(own, -1) {
			if match[1] == "" {
				text += sections[match[2]]
			}
		}

		var names []string
		cmd.Flags().AddFlagSet(cmd.InheritedFlags())
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			names = append(names, "--"+f.Name)
			if f.Shorthand != "" {
				names = append(names, "-"+f.Shorthand)
			}
		})
		assert.ElementsMatch(t, names, describedFlags(text), "the flags of glr %s, and those in commands.md", cmd.Name())
	}
}

// describedFlags returns the flags that text names in its prose or in the first column of a table.
func describedFlags(text string) []string {
	var names []string
	seen := map[string]bool{}
	for line := range strings.Lines(text) {
		if cell := firstCell.FindString(line); cell != "" {
			line = cell
		}
		for _, match := range flagName.FindAllStringSubmatch(line, -1) {
			if !seen[match[1]] {
				names = append(names, match[1])
			}
			seen[match[1]] = true
		}
	}
	return names
}

// The Examples are compiled and run, so the snippets that they contain are right.
func TestGoSnippetsComeFromExamples(t *testing.T) {
	unindented := func(code string) string { return strings.ReplaceAll(code, "\t", "") }
	var examples string
	require.NoError(t, filepath.WalkDir(repository, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && strings.HasPrefix(entry.Name(), "example") && strings.HasSuffix(path, "_test.go") {
			examples += unindented(readFile(t, path))
		}
		return err
	}))
	snippets := 0
	for _, block := range codeBlock.FindAllStringSubmatch(readFile(t, filepath.Join(repository, "docs", "go.md")), -1) {
		if block[1] == "go" {
			snippets++
			assert.True(t, strings.Contains(examples, unindented(block[2])), "no Example has this code:\n%s", block[2])
		}
	}
	assert.NotZero(t, snippets)
}
