package kernel

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/gosagbi/gosagbi/kernel/internal/wire"
)

// historySession numbers this run of the kernel. History is not kept across restarts.
const historySession = 1

// history is the cells that have run. The last one's number is the execution count.
type history struct{ entries []entry }

type entry struct {
	number int
	input  string
	output any // its result as plain text, or nil
}

type historyRequest struct {
	Access      string `json:"hist_access_type"`
	Output      bool
	Session     int
	Start, Stop int
	N           *int
	Pattern     string
	Unique      bool
}

func (h *history) count() int { return len(h.entries) }

func (h *history) add(input string) {
	h.entries = append(h.entries, entry{number: h.count() + 1, input: input})
}

func (h *history) setOutput(text string) { h.entries[h.count()-1].output = text }

func (k *kernel) recall(_ context.Context, _ request, r historyRequest) wire.Object {
	rows := [][]any{}
	for _, e := range k.history.find(r) {
		var cell any = e.input
		if r.Output {
			cell = []any{e.input, e.output}
		}
		rows = append(rows, []any{historySession, e.number, cell})
	}
	return wire.Object{"status": "ok", "history": rows}
}

func (h *history) find(r historyRequest) []entry {
	wanted := func(entry) bool { return true }
	switch r.Access {
	case "range":
		current := r.Session == 0 || r.Session == historySession
		wanted = func(e entry) bool { return current && e.number >= r.Start && (r.Stop == 0 || e.number < r.Stop) }
	case "search":
		pattern, seen := glob(r.Pattern), map[string]bool{}
		wanted = func(e entry) bool {
			repeated := r.Unique && seen[e.input]
			seen[e.input] = true
			return !repeated && pattern.MatchString(e.input)
		}
	}
	var found []entry
	for _, e := range slices.Backward(h.entries) {
		if wanted(e) && (r.N == nil || len(found) < *r.N) {
			found = append(found, e)
		}
	}
	slices.Reverse(found)
	return found
}

// glob compiles a pattern in which * is any text and ? any character.
func glob(pattern string) *regexp.Regexp {
	if pattern == "" {
		pattern = "*"
	}
	wildcards := strings.NewReplacer(`\\`, `\\`, `\*`, ".*", `\?`, ".")
	return regexp.MustCompile("(?s)^" + wildcards.Replace(regexp.QuoteMeta(pattern)) + "$")
}
