package track

import (
	"context"
	"slices"

	"github.com/gosagbi/gosagbi/sagbi/internal/lanes"
	"github.com/gosagbi/gosagbi/sagbi/internal/model"
)

// path is a path in flight. Start.X is its point between legs.
type path struct {
	Start
	// before is the last accepted point short of the end of the current leg, at time beforeAt.
	before   []complex128
	beforeAt float64
	trace    []model.Sample
}

// worker is a pipeline of one stage for each leg and a polisher. Each pulls paths from the one before.
type worker struct {
	ctx      context.Context
	course   *Course
	unit     lanes.Unit
	run      model.Run
	source   Source
	emit     func(model.End)
	stages   []*stage
	polisher *polisher
	spare    []*path
}

func newWorker(ctx context.Context, course *Course, unit lanes.Unit, run model.Run, source Source, emit func(model.End)) *worker {
	w := &worker{ctx: ctx, course: course, unit: unit, run: run, source: source, emit: emit}
	next := w.nextStart
	for leg := range course.legs {
		s := newStage(w, leg, next)
		w.stages, next = append(w.stages, s), s.nextFinished
	}
	w.polisher = newPolisher(w, next)
	return w
}

// nextStart returns a new path, or nil.
func (w *worker) nextStart() *path {
	if len(w.spare) == 0 {
		n := w.course.dim
		start := Start{X: make([]complex128, n), Powers: make([]float64, w.course.legs[0].Terms)}
		w.spare = append(w.spare, &path{Start: start, before: make([]complex128, n)})
	}
	p := w.spare[len(w.spare)-1]
	if !w.source(&p.Start) {
		return nil
	}
	w.spare = w.spare[:len(w.spare)-1]
	return p
}

// finish reports the end of a path, and frees it.
func (w *worker) finish(p *path, end model.End) {
	end.Path, end.Cell, end.Trace = p.Path, p.Cell, p.trace
	p.trace = nil
	w.spare = append(w.spare, p)
	w.emit(end)
}

// stall gives up a path at its point before.
func (w *worker) stall(p *path, leg int) {
	x := slices.Clone(p.before)
	stall := &model.Stall{Legs: w.course.describe(leg, p.Powers), Left: w.course.legs[leg].left(p.beforeAt), X: x}
	w.finish(p, model.End{X: x, Stall: stall})
}
