// Package polytope computes with lattice polytopes, exactly and in any
// dimension: convex hulls, Newton polytopes, Minkowski sums, volumes, mixed
// volumes and regular mixed subdivisions.
//
// A point is a slice of integers. Points may repeat, and they may lie in a
// proper affine subspace. Polytopes are immutable: methods return copies.
//
// The number of facets can grow exponentially with the dimension. [Dimension],
// [NormalizedVolume] and [MixedCells] work on the points alone and need none.
package polytope
