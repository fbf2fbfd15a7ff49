package scene

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
)

const (
	// slack, in radii of the scene, is how far behind a solid a point must be to count as hidden.
	slack = 1e-3
	// badgeSize is the font size of a solid's label.
	badgeSize = 11.5
)

// view is a scene as one camera sees it.
type view struct {
	*Scene
	right, up, eye r3.Vec
	centre         r3.Vec
	radius         float64
	shifts         []r3.Vec  // of each solid, when pulled apart
	shadows        [][]plane // of each solid: the region that it hides
	out            sketch.Sketch
}

// Sketch projects the scene to the plane, and returns it with a window that holds it and its labels.
func (s *Scene) Sketch() (*sketch.Sketch, r2.Box) {
	v := &view{Scene: s}
	v.right, v.up, v.eye = s.Camera.basis()
	v.centre, v.radius = s.sphere()
	for _, solid := range s.Solids {
		shift := r3.Scale(s.Apart, r3.Sub(Mean(solid.corners()), v.centre))
		v.shifts = append(v.shifts, shift)
		v.shadows = append(v.shadows, v.shadow(solid.planes(), shift))
	}
	for _, w := range s.Backdrop {
		v.out.Backdrop = append(v.out.Backdrop, sketch.Line{Pen: w.Pen, Points: []r2.Vec{v.project(w.From), v.project(w.To)}})
	}
	v.faces()
	v.wires()
	v.dots()
	v.labels()
	return &v.out, v.window()
}

func (v *view) project(p r3.Vec) r2.Vec {
	p = r3.Scale(1/v.radius, r3.Sub(p, v.centre))
	return r2.Vec{X: r3.Dot(p, v.right), Y: r3.Dot(p, v.up)}
}

// shadow returns the points from which a ray to the eye passes through the solid: those behind its front
// faces and inside its outline. The outline's planes come from eliminating the ray's parameter.
func (v *view) shadow(planes []plane, shift r3.Vec) []plane {
	var region []plane
	add := func(n r3.Vec, offset float64) {
		if size := r3.Norm(n); size > 1e-9 {
			region = append(region, plane{r3.Scale(1/size, n), (offset+r3.Dot(n, shift))/size - slack*v.radius})
		}
	}
	for _, front := range planes {
		a := r3.Dot(front.normal, v.eye)
		if a < 0 {
			continue
		}
		add(front.normal, front.offset)
		for _, back := range planes {
			if b := -r3.Dot(back.normal, v.eye); b > 0 {
				add(r3.Add(r3.Scale(b, front.normal), r3.Scale(a, back.normal)), b*front.offset+a*back.offset)
			}
		}
	}
	return region
}

// hidden returns the stretches of a segment, as parameters in [0, 1], that lie in some shadow.
// The segment belongs to the solid owner, or to none if that is negative.
func (v *view) hidden(from, to r3.Vec, owner int) [][2]float64 {
	var stretches [][2]float64
	for i, region := range v.shadows {
		if len(region) == 0 || v.Solids[i].Sheer && i != owner {
			continue
		}
		if low, high := clip(from, to, region); low < high {
			stretches = append(stretches, [2]float64{low, high})
		}
	}
	slices.SortFunc(stretches, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	// Gaps that the slack alone opens, at the ends and between touching solids, are closed.
	gap := 12 * slack * v.radius / max(r3.Norm(r3.Sub(to, from)), slack*v.radius)
	var merged [][2]float64
	for _, s := range stretches {
		if s[0] < gap {
			s[0] = 0
		}
		if s[1] > 1-gap {
			s[1] = 1
		}
		if last := len(merged) - 1; last >= 0 && s[0] < merged[last][1]+gap {
			merged[last][1] = max(merged[last][1], s[1])
		} else {
			merged = append(merged, s)
		}
	}
	return merged
}

func clip(from, to r3.Vec, region []plane) (low, high float64) {
	high = 1
	for _, p := range region {
		a, b := r3.Dot(p.normal, from)-p.offset, r3.Dot(p.normal, to)-p.offset
		switch {
		case a > 0 && b > 0:
			return 0, 0
		case a > 0:
			low = max(low, a/(a-b))
		case b > 0:
			high = min(high, a/(a-b))
		}
	}
	return low, high
}

// faces paints from back to front, each face shaded by a light over the viewer's left shoulder.
func (v *view) faces() {
	type painted struct {
		sketch.Area
		depth float64
	}
	light := r3.Unit(r3.Add(v.eye, r3.Add(r3.Scale(0.7, v.up), r3.Scale(-0.45, v.right))))
	var all []painted
	add := func(faces [][]r3.Vec, fill color.NRGBA, shift r3.Vec, shade float64) {
		for _, face := range faces {
			area := sketch.Area{Fill: sketch.Mix(fill, sketch.Ink, shade*(1-math.Abs(r3.Dot(normal(face), light))))}
			for _, corner := range face {
				area.Corners = append(area.Corners, v.project(r3.Add(corner, shift)))
			}
			all = append(all, painted{area, r3.Dot(r3.Add(Mean(face), shift), v.eye)})
		}
	}
	for i, solid := range v.Solids {
		add(solid.Faces, solid.Fill, v.shifts[i], 0.14)
	}
	for _, surface := range v.Surfaces {
		add(surface.Faces, surface.Fill, r3.Vec{}, 0.55)
	}
	slices.SortStableFunc(all, func(a, b painted) int { return cmp.Compare(a.depth, b.depth) })
	for _, p := range all {
		v.out.Areas = append(v.out.Areas, p.Area)
	}
}

func (v *view) wires() {
	var visible []sketch.Line
	add := func(w Wire, shift r3.Vec, owner int) {
		from, to := r3.Add(w.From, shift), r3.Add(w.To, shift)
		piece := func(pen sketch.Pen, low, high float64) sketch.Line {
			at := func(s float64) r2.Vec { return v.project(r3.Add(from, r3.Scale(s, r3.Sub(to, from)))) }
			return sketch.Line{Pen: pen, Points: []r2.Vec{at(low), at(high)}, Arrow: w.Arrow && high == 1}
		}
		behind := sketch.Pen{Ink: w.Ink, Width: 0.6 * w.Width, Dashed: true}
		behind.Ink.A = uint8(0.65 * float64(w.Ink.A))
		done := 0.0
		for _, s := range v.hidden(from, to, owner) {
			if s[0] > done {
				visible = append(visible, piece(w.Pen, done, s[0]))
			}
			v.out.Lines = append(v.out.Lines, piece(behind, s[0], s[1]))
			done = s[1]
		}
		if done < 1 {
			visible = append(visible, piece(w.Pen, done, 1))
		}
	}
	for _, w := range v.Wires {
		add(w, r3.Vec{}, -1)
	}
	for i, solid := range v.Solids {
		for _, w := range solid.Edges {
			add(w, v.shifts[i], i)
		}
	}
	v.out.Lines = append(v.out.Lines, visible...)
}

func (v *view) dots() {
	for _, dot := range v.Dots {
		if len(v.hidden(dot.At, dot.At, -1)) > 0 {
			dot.Ink = sketch.Mix(dot.Ink, sketch.Paper, 0.4)
		}
		v.out.Mark(dot.Symbol, v.project(dot.At))
	}
}

func (v *view) labels() {
	for i, solid := range v.Solids {
		if solid.Label != "" {
			at := v.project(r3.Add(Mean(solid.corners()), v.shifts[i]))
			v.out.Labels = append(v.out.Labels, badge(at, solid.Label))
		}
	}
	for _, l := range v.Labels {
		at := v.project(l.At)
		v.out.Labels = append(v.out.Labels, sketch.Label{At: at, Text: l.Text, Ink: l.Ink, Size: l.Size, Towards: at})
	}
}

func (v *view) window() r2.Box {
	margin := 0.05
	if len(v.Labels) > 0 {
		margin = 0.15
	}
	return sketch.Reshape(sketch.Grow(v.out.Extent(), margin, margin), 1, 1.4)
}

// ClearestCamera returns the camera, among some turned from the usual one, that keeps labelled solids best apart.
func (s *Scene) ClearestCamera(usual Camera) Camera {
	var centres []r3.Vec
	for _, solid := range s.Solids {
		if solid.Label != "" {
			centres = append(centres, Mean(solid.corners()))
		}
	}
	best, leastCrowding := usual, math.Inf(1)
	for turn := range 8 {
		// Quarter turns and their mirror images keep clear of the views along an axis or a diagonal.
		camera := Camera{Azimuth: float64(turn/2)*90 + float64(1-turn%2*2)*usual.Azimuth, Elevation: usual.Elevation}
		_, _, eye := camera.basis()
		crowding := 0.0
		for i, a := range centres {
			for _, b := range centres[:i] {
				crowding += 1 / (0.01 + r3.Norm2(r3.Cross(r3.Sub(a, b), eye)))
			}
		}
		if crowding < 0.9*leastCrowding {
			best, leastCrowding = camera, crowding
		}
	}
	return best
}
