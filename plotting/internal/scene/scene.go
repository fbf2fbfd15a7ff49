// Package scene shows convex solids and surfaces in space: as a still sketch, and as a page that the mouse turns.
// Both use an orthographic camera and the same rule for hidden edges; viewer.js is the twin of view.go.
package scene

import (
	"image/color"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
	"gonum.org/v1/plot/vg"

	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
)

// Scene is a list of things in space, with z upwards.
type Scene struct {
	Backdrop []Wire // drawn first, and never dashed
	Solids   []Solid
	Surfaces []Surface
	Wires    []Wire
	Dots     []Dot
	Labels   []Label

	Camera    Camera
	Series    string  // names the frames of a slider, so that each opens as the last one was turned
	Separable bool    // the solids are cells that can be pulled apart
	Apart     float64 // how far: each moves from the middle by this share of its distance
}

// Solid is a convex polytope or polygon.
type Solid struct {
	Faces [][]r3.Vec // corners in cyclic order; a polygon has one face, a segment none
	Edges []Wire
	Fill  color.NRGBA
	Sheer bool   // hides only its own edges
	Label string // on a plate at its centre
}

// Surface is a mesh of small faces.
type Surface struct {
	Faces [][]r3.Vec
	Fill  color.NRGBA
}

// Wire is a segment. It is dashed where a solid hides it.
type Wire struct {
	From, To r3.Vec
	sketch.Pen
	Arrow bool
}

// Dot is a marked point. It is paler where a solid hides it.
type Dot struct {
	At r3.Vec
	sketch.Symbol
}

// Label is marked-up text beside a point.
type Label struct {
	At   r3.Vec
	Text string
	Ink  color.NRGBA
	Size vg.Length
}

// Camera is a direction of view, in degrees: round the z axis from the x axis, and above the horizon.
type Camera struct {
	Azimuth   float64 `json:"azimuth"`
	Elevation float64 `json:"elevation"`
}

// basis returns the directions to the right, upwards and towards the viewer.
func (c Camera) basis() (right, up, eye r3.Vec) {
	sinA, cosA := math.Sincos(c.Azimuth * math.Pi / 180)
	sinE, cosE := math.Sincos(c.Elevation * math.Pi / 180)
	return r3.Vec{X: -sinA, Y: cosA}, r3.Vec{X: -sinE * cosA, Y: -sinE * sinA, Z: cosE}, r3.Vec{X: cosE * cosA, Y: cosE * sinA, Z: sinE}
}

// Mean returns the average of some points.
func Mean(points []r3.Vec) r3.Vec {
	var sum r3.Vec
	for _, p := range points {
		sum = r3.Add(sum, p)
	}
	return r3.Scale(1/float64(max(1, len(points))), sum)
}

// Bounds returns the smallest box around the points, or the origin if there are none.
func Bounds(points []r3.Vec) r3.Box {
	if len(points) == 0 {
		return r3.Box{}
	}
	box := r3.Box{Min: points[0], Max: points[0]}
	for _, p := range points {
		box.Min = r3.Vec{X: min(box.Min.X, p.X), Y: min(box.Min.Y, p.Y), Z: min(box.Min.Z, p.Z)}
		box.Max = r3.Vec{X: max(box.Max.X, p.X), Y: max(box.Max.Y, p.Y), Z: max(box.Max.Z, p.Z)}
	}
	return box
}

func ends(wires []Wire) []r3.Vec {
	var points []r3.Vec
	for _, w := range wires {
		points = append(points, w.From, w.To)
	}
	return points
}

func (s Solid) corners() []r3.Vec {
	points := ends(s.Edges)
	for _, face := range s.Faces {
		points = append(points, face...)
	}
	return points
}

// normal returns a unit normal of a polygon, or zero if it has no area.
func normal(face []r3.Vec) r3.Vec {
	var sum r3.Vec
	for i := 2; i < len(face); i++ {
		sum = r3.Add(sum, r3.Cross(r3.Sub(face[i-1], face[0]), r3.Sub(face[i], face[0])))
	}
	if r3.Norm(sum) == 0 {
		return sum
	}
	return r3.Unit(sum)
}

// plane bounds the half-space normal·x ≤ offset.
type plane struct {
	normal r3.Vec
	offset float64
}

// planes returns half-spaces whose intersection is the solid.
func (s Solid) planes() []plane {
	var planes []plane
	centre := Mean(s.corners())
	outward := func(n, on r3.Vec) {
		if r3.Dot(n, r3.Sub(on, centre)) < 0 {
			n = r3.Scale(-1, n)
		}
		planes = append(planes, plane{n, r3.Dot(n, on)})
	}
	for _, face := range s.Faces {
		outward(normal(face), face[0])
	}
	if len(s.Faces) == 1 {
		face, top := s.Faces[0], planes[0]
		planes = append(planes, plane{r3.Scale(-1, top.normal), -top.offset})
		for i, corner := range face {
			outward(r3.Unit(r3.Cross(top.normal, r3.Sub(face[(i+1)%len(face)], corner))), corner)
		}
	}
	return planes
}

// sphere returns a centre and a radius that hold the scene before it is pulled apart.
func (s *Scene) sphere() (centre r3.Vec, radius float64) {
	points := append(ends(s.Backdrop), ends(s.Wires)...)
	for _, solid := range s.Solids {
		points = append(points, solid.corners()...)
	}
	for _, surface := range s.Surfaces {
		for _, face := range surface.Faces {
			points = append(points, face...)
		}
	}
	for _, dot := range s.Dots {
		points = append(points, dot.At)
	}
	// Ever shorter steps towards the farthest point approach the centre of the smallest sphere.
	centre = Bounds(points).Center()
	for step := 4.0; step < 40; step++ {
		farthest := centre
		for _, p := range points {
			if r3.Norm2(r3.Sub(p, centre)) > r3.Norm2(r3.Sub(farthest, centre)) {
				farthest = p
			}
		}
		centre = r3.Add(centre, r3.Scale(1/step, r3.Sub(farthest, centre)))
	}
	for _, p := range points {
		radius = max(radius, r3.Norm(r3.Sub(p, centre)))
	}
	if radius == 0 {
		radius = 1
	}
	return centre, radius
}
