package mixed

// configuration is a lifted Cayley matrix. Its first columns are points; a
// search may keep further columns after them.
type configuration struct {
	dim    int
	matrix []row // one row for each support and coordinate, then the lifting, then its rate of change if it moves
	owner  []int // the support of each point

	// A configuration that yields cells has dim columns (e_q, 0) right after the
	// points, in which the reduced lifting is the cell's normal.
	spans []span // the columns of each of the caller's supports

	// The stages of a regeneration are chained.
	moving bool
	next   *configuration
}

type span struct{ from, to int }

// column is one column of a configuration.
type column struct {
	support int // −1 for a direction, which belongs to no support
	point   []int64
	height  int64
	rate    int64
}

// newConfiguration lays out the points, followed by the other columns.
func newConfiguration(dim, supports int, points, others []column, moving bool) *configuration {
	c := &configuration{dim: dim, moving: moving, owner: make([]int, len(points))}
	entries := make([][]int64, supports+dim+1, supports+dim+2)
	if moving {
		entries = append(entries, nil)
	}
	for i := range entries {
		entries[i] = make([]int64, len(points)+len(others))
	}
	for j, col := range append(points[:len(points):len(points)], others...) {
		if col.support >= 0 {
			entries[col.support][j] = 1
			c.owner[j] = col.support
		}
		for q, x := range col.point {
			entries[supports+q][j] = x
		}
		entries[supports+dim][j] = col.height
		if moving {
			entries[supports+dim+1][j] = col.rate
		}
	}
	for _, e := range entries {
		c.matrix = append(c.matrix, newRow(e))
	}
	return c
}

// directions returns the columns (e_q, 0).
func directions(dim int) []column {
	columns := make([]column, dim)
	for q := range columns {
		columns[q] = column{support: -1, point: make([]int64, dim)}
		columns[q].point[q] = 1
	}
	return columns
}

// supportColumns returns the points of a support, moved into the corner of the
// positive orthant, with the lowest at height zero. Neither changes the cells.
func supportColumns(support int, points [][]int, lifting []int64) []column {
	columns := make([]column, len(points))
	corner, lowest := append([]int(nil), points[0]...), lifting[0]
	for j, point := range points {
		for q, x := range point {
			corner[q] = min(corner[q], x)
		}
		lowest = min(lowest, lifting[j])
	}
	for j, point := range points {
		columns[j] = column{support: support, point: make([]int64, len(point)), height: lifting[j] - lowest}
		for q, x := range point {
			columns[j].point[q] = int64(x) - int64(corner[q])
		}
	}
	return columns
}

// tableau is a configuration written in one basis of its columns.
//
// Pivots are fraction-free (Bareiss): times the basis's determinant, every entry
// is an integer. A row that a pivot does not change keeps an earlier determinant
// as its scale, which saves most of the work on sparse supports.
type tableau struct {
	*configuration
	rows  []row
	basis []int   // the column that each of the first rows stands for
	det   integer // the magnitude of the basis's determinant
}

// heights returns the row that says how far each point lies above the cell.
func (t *tableau) heights() *row { return &t.rows[len(t.basis)] }

// rates returns the row that says how fast the heights change.
func (t *tableau) rates() *row { return &t.rows[len(t.basis)+1] }

func (t *tableau) setRows(rows []row) {
	if len(t.rows) != len(rows) {
		t.rows = make([]row, len(rows))
	}
	for i := range rows {
		t.rows[i].set(&rows[i])
	}
}

func (t *tableau) set(from *tableau) {
	t.configuration, t.det = from.configuration, from.det
	t.basis = append(t.basis[:0], from.basis...)
	t.setRows(from.rows)
}

// reset makes t the matrix of c, before any pivot.
func (t *tableau) reset(c *configuration) {
	t.configuration, t.det = c, integer{small: 1}
	t.setRows(c.matrix)
}

// load writes c in the given basis, which may be t's own slice.
func (t *tableau) load(c *configuration, basis []int) {
	t.reset(c)
	t.basis = append(t.basis[:0], basis...)
	for r, col := range t.basis {
		i := r
		for t.rows[i].small[col] == 0 {
			i++
		}
		t.rows[r], t.rows[i] = t.rows[i], t.rows[r]
		t.pivot(r, col)
	}
}

// pivot brings a column into the basis in place of the one that row r stands for.
func (t *tableau) pivot(r, col int) {
	lead := &t.rows[r]
	if lead.small[col] < 0 {
		lead.combine(t.det.neg(), integer{}, lead)
	} else if lead.scale != t.det {
		lead.combine(t.det, integer{}, lead)
	}
	t.det = lead.at(col)
	lead.scale = t.det
	for i := range t.rows {
		if other := &t.rows[i]; i != r && other.small[col] != 0 {
			other.combine(t.det, other.at(col), lead)
			other.scale = t.det
		}
	}
	t.basis[r] = col
}

// describe fills in the cell that t stands for.
func (t *tableau) describe(cell *Cell) error {
	heights := t.heights()
	size := 0
	for i, s := range t.spans {
		points := cell.Points[i][:0]
		for j, h := range heights.small[s.from:s.to] {
			if h == 0 {
				points = append(points, j)
			}
		}
		cell.Points[i] = points
		size += len(points)
		heights.floats(cell.Heights[i], s.from)
	}
	if size > len(t.basis) {
		return ErrNotGeneric
	}
	if t.det.wide != nil {
		return ErrTooLarge
	}
	cell.Volume = t.det.small
	heights.floats(cell.Normal, len(t.owner))
	return nil
}

// newCell returns a cell of the shape that describe needs.
func (c *configuration) newCell() *Cell {
	cell := &Cell{Points: make([][]int, len(c.spans)), Normal: make([]float64, c.dim)}
	for _, s := range c.spans {
		cell.Heights = append(cell.Heights, make([]float64, s.to-s.from))
	}
	return cell
}
