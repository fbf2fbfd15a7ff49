// Package course checks answers to the exercises in the course's notebooks.
//
// A check holds no answer. It works the exercise out with the solver, or tests the property that was
// asked for, so that every right answer passes.
package course

import (
	"context"
	"errors"
	"fmt"
	"html"
	"reflect"
)

// An exercise has a check, which returns nil for a right answer and a mistake for a wrong one.
type exercise struct {
	check func(ctx context.Context, answer any) error
	hint  string
}

// A mistake says what is wrong with an answer, but not what would be right.
type mistake string

func (m mistake) Error() string { return string(m) }

func mistakef(format string, args ...any) error { return mistake(fmt.Sprintf(format, args...)) }

// lessons lists the exercises of each lesson, in order.
func lessons() [][]exercise {
	return [][]exercise{homotopies(), polytopes(), mixedCells(), bases(), degenerations(), failures()}
}

// A Verdict says whether an answer is right, and gives a hint if it is not.
type Verdict struct {
	Exercise string
	Correct  bool
	Hint     string
}

// Check judges the answer to an exercise, such as "2.1". A wrong or missing answer is no error.
func Check(ctx context.Context, exercise string, answer any) (*Verdict, error) {
	e, err := find(exercise)
	if err != nil {
		return nil, err
	}
	if isBlank(answer) {
		return &Verdict{Exercise: exercise, Hint: e.hint}, nil
	}
	var wrong mistake
	switch err := e.check(ctx, answer); {
	case errors.As(err, &wrong):
		return &Verdict{Exercise: exercise, Hint: string(wrong) + " " + e.hint}, nil
	case err != nil:
		return nil, fmt.Errorf("checking exercise %s: %w", exercise, err)
	}
	return &Verdict{Exercise: exercise, Correct: true}, nil
}

func find(name string) (exercise, error) {
	for l, lesson := range lessons() {
		for n, e := range lesson {
			if name == fmt.Sprintf("%d.%d", l+1, n+1) {
				return e, nil
			}
		}
	}
	return exercise{}, fmt.Errorf(`there is no exercise %q: give the lesson and the number, as in "2.1"`, name)
}

// isBlank reports whether the answer is still the empty value that the notebook comes with.
func isBlank(answer any) bool {
	v := reflect.ValueOf(answer)
	return !v.IsValid() || v.IsZero() || v.Kind() == reflect.Slice && v.Len() == 0
}

func (v *Verdict) headline() string {
	if v.Correct {
		return "Exercise " + v.Exercise + ": correct."
	}
	return "Exercise " + v.Exercise + ": not yet."
}

// String returns the verdict and the hint.
func (v *Verdict) String() string {
	if v.Correct {
		return v.headline()
	}
	return v.headline() + " " + v.Hint
}

// HTML returns what String does, beside a coloured bar.
func (v *Verdict) HTML() string {
	colour := "#e69f00"
	if v.Correct {
		colour = "#009e73"
	}
	return fmt.Sprintf(`<div style="border-left: 4px solid %s; padding: 4px 10px"><b>%s</b> %s</div>`,
		colour, html.EscapeString(v.headline()), html.EscapeString(v.Hint))
}
