package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// This file uses nothing that the released commit lacks: a copy of it there wrote releasedFlags.
const releasedFlags = "../../testdata/released/flags.jsonl"

var listFlags = flag.String("list-flags", "", "write the commands and their flags to this file")

// flagFacts is what a script relies on in one flag of one command.
type flagFacts struct {
	Command   string   `json:"command"`
	Name      string   `json:"name"`
	Shorthand string   `json:"shorthand,omitempty"`
	Type      string   `json:"type"`
	Default   string   `json:"default"`
	Choices   []string `json:"choices,omitempty"`
}

// commandsOf returns root and all commands below it, with the flags and commands that cobra adds.
func commandsOf(root *cobra.Command) []*cobra.Command {
	if !root.HasParent() {
		root.InitDefaultHelpCmd()
		root.InitDefaultCompletionCmd()
		root.InitDefaultVersionFlag()
	}
	root.InitDefaultHelpFlag() // this also merges the inherited flags
	commands := []*cobra.Command{root}
	for _, cmd := range root.Commands() {
		commands = append(commands, commandsOf(cmd)...)
	}
	return commands
}

func factsOf(cmd *cobra.Command, f *pflag.Flag) flagFacts {
	facts := flagFacts{
		Command:   cmd.CommandPath(),
		Name:      f.Name,
		Shorthand: f.Shorthand,
		Type:      f.Value.Type(),
		Default:   f.DefValue,
	}
	if cores, err := strconv.Atoi(f.DefValue); f.Name == "jobs" && err == nil && cores > 0 {
		facts.Default = "the number of cores"
	}
	if complete, ok := cmd.GetFlagCompletionFunc(f.Name); ok {
		facts.Choices, _ = complete(cmd, nil, "")
	}
	return facts
}

func TestReleasedFlagsAreKept(t *testing.T) {
	if *listFlags != "" {
		writeFlags(t, *listFlags)
		return
	}
	commands := map[string]*cobra.Command{}
	for _, cmd := range commandsOf(newRootCommand()) {
		commands[cmd.CommandPath()] = cmd
	}
	for line := range strings.Lines(readFile(t, releasedFlags)) {
		var want flagFacts
		require.NoError(t, json.Unmarshal([]byte(line), &want))
		cmd := commands[want.Command]
		require.NotNil(t, cmd, "the command %q is gone", want.Command)
		f := cmd.Flags().Lookup(want.Name)
		require.NotNil(t, f, "%s --%s is gone", want.Command, want.Name)

		got := factsOf(cmd, f)
		for _, choice := range want.Choices {
			assert.NoError(t, f.Value.Set(choice), "%s --%s %s", want.Command, want.Name, choice)
		}
		got.Choices = want.Choices // there may be more now
		assert.Equal(t, want, got)
	}
}

func writeFlags(t *testing.T, path string) {
	var lines bytes.Buffer
	for _, cmd := range commandsOf(newRootCommand()) {
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			require.NoError(t, json.NewEncoder(&lines).Encode(factsOf(cmd, f)))
		})
	}
	require.NoError(t, os.WriteFile(path, lines.Bytes(), 0o600))
}
