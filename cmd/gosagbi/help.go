package main

import (
	"flag"
	"fmt"
	"io"
	"strings"
)

func printOverview(w io.Writer) {
	fmt.Fprint(w, "gosagbi solves polynomial systems by SAGBI homotopy, here or in Jupyter.\n\n")
	fmt.Fprint(w, "Usage: gosagbi COMMAND [ARGUMENTS] [FLAGS]\n\nCommands:\n")
	for _, cmd := range commands() {
		headline, _, _ := strings.Cut(cmd.summary, "\n")
		fmt.Fprintf(w, "  %-10s %s\n", cmd.name, headline)
	}
	fmt.Fprint(w, "\nExamples:\n  gosagbi lab\n  gosagbi solve system.txt\n  gosagbi solve --help\n")
}

func printHelp(w io.Writer, cmd command, flags *flag.FlagSet) {
	fmt.Fprintf(w, "Usage: %s\n\n%s\n", strings.TrimSpace("gosagbi "+cmd.name+" "+cmd.arguments), cmd.summary)
	heading := "\nFlags:\n"
	flags.VisitAll(func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		fmt.Fprintf(w, "%s  %-18s %s\n", heading, "--"+f.Name+" "+value, usage)
		heading = ""
	})
	fmt.Fprint(w, "\nExamples:\n")
	for line := range strings.SplitSeq(strings.TrimSpace(cmd.examples), "\n") {
		fmt.Fprintf(w, "  %s\n", strings.TrimSpace(line))
	}
}
