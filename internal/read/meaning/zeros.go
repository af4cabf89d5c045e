package meaning

// A Census counts the cells of a matrix, in a file or in memory. It leaves out the diagonal.
type Census struct {
	Cells, Zeros, Ones int
	Below, ZerosBelow  int // of the cells below the diagonal
	Gaps               int // the cells that are empty or not finite
}

// ZerosAreEdges decides what a 0 means. It means no edge where zeros evidently fill the gaps: in a
// matrix of 0 and 1, in one triangle, or in half of the cells, and with no cell left empty or forbidden.
// Among costs, zeros that are only on the diagonal fill no gaps.
func (c Census) ZerosAreEdges(costs bool) bool {
	return c.Gaps > 0 || costs && c.Zeros == 0 || c.Zeros+c.Ones < c.Cells && 2*c.Zeros < c.Cells && (c.Below < 3 || c.ZerosBelow < c.Below)
}
