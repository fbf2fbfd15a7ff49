package track

import (
	"math"
	"slices"

	"github.com/gosagbi/gosagbi/sagbi/internal/lanes"
	"github.com/gosagbi/gosagbi/sagbi/internal/model"
)

const (
	// burst is how many paths a stage finishes before the next one takes over the cache.
	burst = 24
	// sizeFloor is the square of the share of a point below which a coordinate counts as zero.
	sizeFloor = 1e-12
	// loosePivot is the square of how much smaller than the best a pivot may be on the way.
	// Its errors only slow Newton's method down.
	loosePivot = 1e-6
)

// stage tracks one leg for one worker.
type stage struct {
	*compiledLeg
	worker *worker
	index  int
	memory *lanes.Memory
	solver *lanes.Solver
	care   *care
	last   bool    // it is the last leg
	stop   float64 // the time at which paths leave: zero, or else they stall there

	next     func() *path
	dry      bool
	lanes    []lane
	finished []*path
	taken    int // of finished

	rounds, steps int64
}

func newStage(w *worker, index int, next func() *path) *stage {
	leg := w.course.legs[index]
	s := &stage{compiledLeg: leg, worker: w, index: index, next: next, lanes: make([]lane, w.unit.Width())}
	s.care, s.last = &cares[min(max(w.run.Care, 0), len(cares)-1)], index == len(w.course.legs)-1
	if s.last {
		s.stop = s.care.stop
	}
	s.memory = lanes.NewMemory(w.unit, leg.size)
	s.solver = s.memory.NewSolver(leg.Matrix, leg.dim)
	leg.Prepare(s.memory)
	for l := range lanes.Slot(leg.dim) {
		s.memory.Fill(leg.ones+l, 1)
	}
	return s
}

// nextFinished returns a path that has reached the end of the leg, or nil if there will be no more.
func (s *stage) nextFinished() *path {
	if s.taken == len(s.finished) {
		s.finished, s.taken = s.finished[:0], 0
		for len(s.finished) < burst && s.worker.ctx.Err() == nil && s.refill() {
			s.advance()
			s.judge()
		}
		if len(s.finished) == 0 {
			return nil
		}
	}
	s.taken++
	return s.finished[s.taken-1]
}

// refill gives paths to idle lanes, and reports whether any lane has one.
func (s *stage) refill() bool {
	busy := false
	for i := range s.lanes {
		if s.lanes[i].path == nil && !s.dry {
			p := s.next()
			if s.dry = p == nil; !s.dry {
				s.enter(i, p)
			}
		}
		busy = busy || s.lanes[i].path != nil
	}
	return busy
}

// enter puts a path in a lane. Its first step predicts that it stays where it is.
func (s *stage) enter(i int, p *path) {
	s.memory.Load(s.kept, i, p.X)
	for slot := s.dim; slot < s.dim*(order+1); slot++ {
		s.memory.Set(s.kept+lanes.Slot(slot), i, 0)
	}
	l := lane{path: p, entering: true, time: 1, trial: 1, horizon: 1 / float64(max(s.degree, 1))}
	if s.exponential {
		slowest, fastest := math.Inf(1), 0.0
		if s.varies {
			slowest, fastest = 1, 1
		}
		for term, power := range p.Powers {
			s.memory.Set(s.Rates+lanes.Slot(term), i, complex(-power, 0))
			if power > 0 && power < slowest {
				slowest = power
			}
			if power > fastest {
				fastest = power
			}
		}
		l.time, l.trial, l.horizon = math.Inf(1), max(s.care.entry/slowest, s.stop), 1/fastest
	}
	s.lanes[i] = l
}

// advance tries one step in every lane.
func (s *stage) advance() {
	m, n := s.memory, s.dim
	for i := range s.lanes {
		if l := &s.lanes[i]; l.path != nil {
			weights := l.padeWeights()
			m.Load(s.weights+1, i, weights[:])
			s.setTime(m, i, l.trial)
			s.steps++
		}
	}
	s.rounds++
	m.Run(s.predict)
	floor, columns := sizeFloor, s.sizes
	if s.exponential {
		if columns = s.ones; !s.last {
			floor = 0 // the paths stay in the torus
		}
		if s.bend == 0 {
			m.Exp(s.Clocks, s.Rates, s.time, s.Terms)
		}
	}
	m.Sizes(s.sizes, s.X, s.kept, n, floor)

	s.linearize()
	m.Copy(s.again, s.Step, n)
	s.solver.RowSizes(s.rows, columns)
	s.solver.Factor(s.rows, loosePivot)
	m.Run(s.Update)
	m.Copy(s.first, s.Correction, n)
	m.Dot(s.dots+dotFirst, s.first, s.first, s.sizes, n)

	s.linearize()
	s.solver.Factor(s.rows, loosePivot)
	s.solver.Solve(s.again)
	m.Run(s.compare)
	m.Dot(s.dots+dotChange, s.again, s.again, s.sizes, n)
	for k := 1; k <= order; k++ {
		m.Run(s.Expand[k])
		m.Multiply(&s.Sides[k], s.Left)
		s.solver.Solve(s.Unknowns[k])
	}
	m.Run(s.Finish)
	m.Run(s.Update)
	m.Dot(s.dots+dotSecond, s.Correction, s.Correction, s.sizes, n)

	top := s.X + lanes.Slot(order*n)
	middle := top - lanes.Slot(n)
	low := middle - lanes.Slot(n)
	m.Dot(s.dots+dotLow, low, low, s.sizes, n)
	m.Dot(s.dots+dotMiddle, middle, middle, s.sizes, n)
	m.Dot(s.dots+dotTop, top, top, s.sizes, n)
	m.Dot(s.dots+dotRatio, middle, top, s.sizes, n)
}

func (s *stage) linearize() {
	s.memory.Run(s.Evaluate)
	s.memory.Multiply(&s.Linearize, s.Left)
}

// judge accepts or rejects each lane's step, and releases the paths that end or stall.
func (s *stage) judge() {
	m := s.memory
	var accepted lanes.Mask
	for i := range s.lanes {
		l := &s.lanes[i]
		if l.path == nil {
			continue
		}
		seen := observation{
			first: m.Real(s.dots+dotFirst, i), second: m.Real(s.dots+dotSecond, i),
			low: m.Real(s.dots+dotLow, i), middle: m.Real(s.dots+dotMiddle, i), top: m.Real(s.dots+dotTop, i),
			change: m.Real(s.dots+dotChange, i), ratio: m.Get(s.dots+dotRatio, i),
		}
		strain := s.care.strain(&seen)
		if accept := strain <= maxStrain; !accept {
			if !l.retreat(strain, s.exponential) {
				s.stall(i, s.kept)
			}
			continue
		}
		if s.worker.run.Record {
			s.record(i)
		}
		if l.trial == 0 {
			s.leave(i)
		} else if !l.proceed(&seen, strain, s.care, s.stop) {
			s.stall(i, s.X)
		}
		accepted.Add(i)
	}
	m.CopyLanes(s.kept, s.X, s.dim*(order+1), &accepted)
}

func (s *stage) record(i int) {
	l := &s.lanes[i]
	if l.entering && s.exponential {
		l.path.trace = append(l.path.trace, model.Sample{Leg: s.index, X: slices.Clone(l.path.X)})
	}
	sample := model.Sample{Leg: s.index, T: 1 - s.left(l.trial), X: make([]complex128, s.dim)}
	s.memory.Store(sample.X, s.X, i)
	l.path.trace = append(l.path.trace, sample)
}

// release empties a lane, and notes the path's last accepted point.
func (s *stage) release(i int, point lanes.Slot) *path {
	l := &s.lanes[i]
	p := l.path
	s.memory.Store(p.before, point, i)
	p.beforeAt, l.path = l.time, nil
	return p
}

func (s *stage) leave(i int) {
	p := s.release(i, s.kept)
	s.memory.Store(p.X, s.X, i)
	s.finished = append(s.finished, p)
}

func (s *stage) stall(i int, point lanes.Slot) {
	s.worker.stall(s.release(i, point), s.index)
}
