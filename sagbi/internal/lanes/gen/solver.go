package main

import (
	. "github.com/mmcloughlin/avo/build"   //nolint:revive,staticcheck // avo reads as assembly this way
	. "github.com/mmcloughlin/avo/operand" //nolint:revive,staticcheck
	"github.com/mmcloughlin/avo/reg"
)

// The layout of a swap. The vector kernels name its column and row by offsets in bytes.
const (
	swapColumn = 64
	swapRow    = 72
	swapSize   = 80
)

// Predicates of VCMPPD, false for NaNs.
const (
	equal = U8(0x00)
	less  = U8(0x11)
)

func (u unit) rowSizes() {
	u.begin("rowSizes", "func(dst, matrix, sizes *float64, n int)")
	dst, matrix, sizes, length := argument("dst"), argument("matrix"), argument("sizes"), u.length()
	u.each("row", U32(0), length, func(row reg.Register) {
		sum, entry := u.constant(minSize), clone(matrix)
		u.each("column", U32(0), length, func(column reg.Register) {
			VFMADD231PD(indexed(sizes, column), u.square(u.load(indexed(entry, row))), sum)
			ADDQ(length, entry)
		})
		u.store(u.withReciprocal(sum), indexed(dst, row))
	})
	end()
}

// elimination holds the registers of factor. Rows are named by their offsets in a column.
type elimination struct {
	length reg.Register // of a column
	column reg.Register // the one being eliminated
	k      reg.Register // its diagonal row
	scales reg.Register // the last column of the workspace
	swaps  reg.Register // the next free one
}

func (u unit) factor() {
	u.begin("factor", "func(matrix *float64, n int, swaps *byte, threshold float64)")
	e := elimination{length: u.length(), column: argument("matrix"), swaps: argument("swaps"), scales: argument("n")}
	INCQ(e.scales)
	IMULQ(e.length, e.scales)
	ADDQ(e.column, e.scales)
	u.each("pivot", U32(0), e.length, func(k reg.Register) {
		e.k = k
		u.choosePivot(e)
		u.makeMultipliers(e)
		u.updateColumns(e)
		ADDQ(e.length, e.column)
	})
	MOVQ(e.length, at(e.swaps, swapColumn))
	end()
}

// merit returns the size with which a row competes for the pivot.
func (u unit) merit(e elimination, row reg.Register) vector {
	v := u.square(u.load(indexed(e.column, row)))
	VMULPD(u.imaginary(indexed(e.scales, row)), v, v)
	return v
}

// compare returns all ones in the lanes where a relates to b as the predicate says.
func (u unit) compare(predicate U8, a, b vector) vector {
	mask := u.vector()
	if u.width == 4 {
		VCMPPD(predicate, b, a, mask)
		return mask
	}
	k := K()
	VCMPPD(predicate, b, a, k)
	VPMOVM2Q(k, mask)
	return mask
}

func (u unit) jumpIfNone(mask vector, label string) {
	if u.width == 4 {
		VTESTPD(mask, mask)
	} else {
		k := K()
		VPMOVQ2M(mask, k)
		KORTESTB(k, k)
	}
	JZ(LabelRef(label))
}

// choosePivot brings the best row to the diagonal in the lanes that need it, with one swap for
// each row that some lane chooses.
func (u unit) choosePivot(e elimination) {
	best := u.zero()
	u.each("search", e.k, e.length, func(row reg.Register) {
		VMAXPD(best, u.merit(e, row), best)
	})
	bar := u.broadcastArgument("threshold")
	VMULPD(best, bar, bar)
	needy := u.compare(less, u.merit(e, e.k), bar)
	u.jumpIfNone(needy, "chosen")
	u.each("candidate", e.k, e.length, func(row reg.Register) {
		mask := u.compare(equal, u.merit(e, row), best)
		VANDPD(needy, mask, mask)
		u.jumpIfNone(mask, "passed")
		VXORPD(mask, needy, needy)
		VMOVUPD(mask, at(e.swaps, 0))
		MOVQ(e.k, at(e.swaps, swapColumn))
		MOVQ(row, at(e.swaps, swapRow))
		advance(e.swaps, swapSize)
		column := clone(e.column)
		Label("exchange")
		u.exchange(mask, indexed(column, e.k), indexed(column, row))
		ADDQ(e.length, column)
		CMPQ(column, e.scales)
		JLS(LabelRef("exchange"))
		u.jumpIfNone(needy, "chosen")
		Label("passed")
	})
	Label("chosen")
}

// exchange swaps two slots in the lanes of the mask.
func (u unit) exchange(mask vector, first, second Mem) {
	for _, offset := range []int{0, u.half()} {
		a, b, difference := u.read(first.Offset(offset)), u.read(second.Offset(offset)), u.vector()
		VXORPD(a, b, difference)
		VANDPD(mask, difference, difference)
		VXORPD(difference, a, a)
		VXORPD(difference, b, b)
		VMOVUPD(a, first.Offset(offset))
		VMOVUPD(b, second.Offset(offset))
	}
}

// makeMultipliers divides the column by minus its pivot, and puts the pivot's inverse in its place.
func (u unit) makeMultipliers(e elimination) {
	pivot := u.load(indexed(e.column, e.k))
	inverse, zero := pair{u.vector(), u.vector()}, u.zero()
	scale := u.withReciprocal(u.square(pivot)).im
	VSUBPD(pivot.im, zero, pivot.im)
	VMULPD(scale, pivot.re, inverse.re)
	VMULPD(scale, pivot.im, inverse.im)
	u.each("divide", U32(0), e.length, func(row reg.Register) {
		product := u.zeros()
		mulSub(product, product, u.load(indexed(e.column, row)), inverse)
		u.store(product, indexed(e.column, row))
	})
	u.store(inverse, indexed(e.column, e.k))
}

// updateColumns eliminates in the later columns and the right-hand side, two at a time.
func (u unit) updateColumns(e elimination) {
	first, second := clone(e.column), GP64()
	Label("columns")
	ADDQ(e.length, first)
	LEAQ(indexed(first, e.length), second)
	CMPQ(second, e.scales)
	JHI(LabelRef("updated"))
	JEQ(LabelRef("last_column"))
	u.eliminate("two", e.column, e.k, e.length, first, second)
	MOVQ(second, first)
	JMP(LabelRef("columns"))
	Label("last_column")
	u.eliminate("one", e.column, e.k, e.length, first)
	Label("updated")
}

// eliminate replaces entry k of each column by zero, and adds that entry times the multipliers.
func (u unit) eliminate(label string, multipliers, k, length reg.Register, columns ...reg.Register) {
	entries := make([]pair, len(columns))
	for j, column := range columns {
		entries[j] = u.load(indexed(column, k))
		u.store(u.zeros(), indexed(column, k))
	}
	u.each(label, U32(0), length, func(row reg.Register) {
		multiplier := u.load(indexed(multipliers, row))
		for j, column := range columns {
			x := u.load(indexed(column, row))
			mulAdd(x, x, multiplier, entries[j])
			u.store(x, indexed(column, row))
		}
	})
}

func (u unit) solve() {
	u.begin("solve", "func(x, matrix *float64, n int, swaps *byte)")
	x, column, length, swaps := argument("x"), argument("matrix"), u.length(), argument("swaps")
	u.each("column", U32(0), length, func(k reg.Register) {
		Label("swap")
		CMPQ(at(swaps, swapColumn), k)
		JNE(LabelRef("swapped"))
		u.exchange(u.read(at(swaps, 0)), indexed(x, k), indexed(x, clone(at(swaps, swapRow))))
		advance(swaps, swapSize)
		JMP(LabelRef("swap"))
		Label("swapped")
		u.eliminate("row", column, k, length, x)
		ADDQ(length, column)
	})
	end()
}
