// Package sagbi finds the isolated solutions of polynomial systems by homotopy continuation.
//
// A [System] comes from [Parse] or [Load], or is built in code. Its equations may be given as
// linear combinations of basis polynomials, block by block; plain equations are searched for
// that structure. When the bases are SAGBI for some weight, [Solve] tracks one path for each
// solution, from a toric degeneration (Betti and Borovik, "The SagbiHomotopy.jl package for
// solving polynomial systems", arXiv:2506.06264). Otherwise it uses the polyhedral homotopy.
// A [Result] says whether its list is complete, and why.
//
// A weight has one whole number for each variable, and the leading term of a polynomial is the
// one of lowest weight. Coefficients are exact. Whatever can run long takes a context, stops
// when that ends, and reports to the listener of [WithProgress]. The package keeps no global
// state and prints nothing.
package sagbi
