// Package solver decides how a system is solved, runs the homotopies, and says whether the answer is whole.
//
// The argument for completeness is always the same. The system belongs to a linear family whose general
// member has a known number of isolated solutions, and the homotopy starts from all of them. Every
// isolated solution of the system is then the end of a path, so none is missing once every path's end is known.
package solver

import "context"

// The methods, as users name them.
const (
	Auto       = "auto"
	TwoStep    = "two-step"
	OneStep    = "one-step"
	Polyhedral = "polyhedral"
)

// Settings are the user's options.
type Settings struct {
	Seed          int64
	Threads       int // 0 uses every core
	Method        string
	Weight        []int // nil leaves it to detection
	Certify       bool
	Record        bool
	FixedRows     bool
	SkipDegrees   bool
	SkipRemaining bool

	// Source, if set, produces the answer in place of a solve in memory.
	Source func(context.Context, *Task) (*Answer, error)
}
