package scene

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
)

func cube(low r3.Vec) Solid {
	v := r3.Box{Min: low, Max: r3.Add(low, r3.Vec{X: 1, Y: 1, Z: 1})}.Vertices()
	var s Solid
	for _, face := range [][]int{{0, 1, 2, 3}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}} {
		s.Faces = append(s.Faces, each(face, func(i int) r3.Vec { return v[i] }))
	}
	for i, a := range v {
		for _, b := range v[:i] {
			if math.Abs(r3.Norm(r3.Sub(a, b))-1) < 1e-9 {
				s.Edges = append(s.Edges, Wire{From: a, To: b})
			}
		}
	}
	return s
}

func dashed(drawing *sketch.Sketch) (count int) {
	for _, line := range drawing.Lines {
		if line.Dashed {
			count++
		}
	}
	return count
}

func TestACubeHidesThreeEdges(t *testing.T) {
	for _, camera := range []Camera{{32, 21}, {200, -40}, {-74, 60}} {
		drawing, _ := (&Scene{Solids: []Solid{cube(r3.Vec{})}, Camera: camera}).Sketch()
		if len(drawing.Lines) != 12 || dashed(drawing) != 3 {
			t.Errorf("from %v, %d of %d lines are dashed", camera, dashed(drawing), len(drawing.Lines))
		}
	}
}

// A point is hidden when the ray to the eye passes through a cube; the test walks along that ray.
func TestDotsAreHiddenWhereRaysAreBlocked(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	point := func() r3.Vec {
		return r3.Vec{X: 3 * random.Float64(), Y: 3 * random.Float64(), Z: 3 * random.Float64()}
	}
	hidden := 0
	for range 500 {
		low, at := r3.Scale(0.5, point()), point()
		s := &Scene{Solids: []Solid{cube(low)}, Camera: Camera{360 * random.Float64(), 160*random.Float64() - 80}}
		s.Dots = []Dot{{At: at, Symbol: sketch.Symbol{Ink: sketch.Ink}}}
		_, _, eye := s.Camera.basis()
		nearest := math.Inf(1) // to the cube's centre, in the maximum norm
		for step := 0.0; step < 6; step += 0.002 {
			d := r3.Sub(r3.Add(at, r3.Scale(step, eye)), r3.Add(low, r3.Vec{X: 0.5, Y: 0.5, Z: 0.5}))
			nearest = min(nearest, max(math.Abs(d.X), math.Abs(d.Y), math.Abs(d.Z)))
		}
		drawing, _ := s.Sketch()
		pale := drawing.Marks[0].Ink != sketch.Ink
		if math.Abs(nearest-0.5) > 0.01 && pale != (nearest < 0.5) {
			t.Errorf("%v beside the cube at %v, from %v: pale is %v", at, low, s.Camera, pale)
		}
		if pale {
			hidden++
		}
	}
	if hidden < 20 {
		t.Errorf("only %d points were hidden", hidden)
	}
}

func TestAPolygonHidesWhatIsBehindIt(t *testing.T) {
	square := Solid{Faces: [][]r3.Vec{{{}, {X: 1}, {X: 1, Y: 1}, {Y: 1}}}}
	for height, want := range map[float64]int{-0.1: 1, 0: 0, 0.1: 0} {
		wire := Wire{From: r3.Vec{X: -1, Y: 0.5, Z: height}, To: r3.Vec{X: 2, Y: 0.5, Z: height}}
		if drawing, _ := (&Scene{Solids: []Solid{square}, Wires: []Wire{wire}, Camera: Camera{32, 70}}).Sketch(); dashed(drawing) != want {
			t.Errorf("a wire at height %g has %d dashed stretches, want %d", height, dashed(drawing), want)
		}
	}
}

func TestCellsMoveApartByTheirShare(t *testing.T) {
	left, right := cube(r3.Vec{}), cube(r3.Vec{X: 1})
	left.Label, right.Label = "1", "2"
	labels := (&Scene{Solids: []Solid{left, right}, Apart: 0.5}).Plan().Labels
	if gap := r2.Sub(labels[1].At, labels[0].At); r2.Norm(r2.Sub(gap, r2.Vec{X: 1.5})) > 1e-12 {
		t.Errorf("the centres are %v apart, want 1.5", gap)
	}
}
