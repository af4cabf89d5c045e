package primaldual

// Work is counted in arcs scanned and the like, never in time, so that every run
// takes the same course.

// A look at the context takes a lock, so these keep it rare, yet well within a millisecond.
const (
	pollEvery    = 1 << 15 // the work between two looks
	pollVertices = 1024    // the vertices between two looks, in a pass that counts no work
	pollRows     = 64      // the same in a dense graph
)

// reportEvery is the work for each vertex between two reports. Options.Enough may
// take linear time, and should not take most of it.
const reportEvery = 8

// cancelled is the work limit once a scan has seen the context end.
const cancelled = -1

// A meter counts work.
type meter struct {
	work       int64
	workLimit  int64 // the work past which the present run stops
	nextPoll   int64
	nextGlance int64 // for mayScan, which has no way to return an error
	nextReport int64
	giveUpAt   int64 // if positive, the work at which the solve ends with errTooLong
}

// size returns the work of scanning every vertex.
func (f *forest) size() int64 {
	if f.isPart() {
		return int64(f.first[f.hi]-f.first[f.lo]) + int64(f.vertices())
	}
	return int64(len(f.adj)) + int64(len(f.v))
}

// typicalScan returns the work of scanning a vertex of mean degree.
func (f *forest) typicalScan() int64 { return max(f.size(), 1) / int64(max(f.vertices(), 1)) }

// poll returns an error if the solve is to end early. It is cheap enough to call
// at every step.
func (f *forest) poll() error {
	if f.work < f.nextPoll {
		return nil
	}
	return f.report()
}

func (f *forest) report() error {
	f.nextPoll = f.work + pollEvery
	if f.giveUpAt > 0 && f.work > f.giveUpAt {
		return errTooLong
	}
	if err := f.ctx.Err(); err != nil || f.work < f.nextReport {
		return err
	}
	f.nextReport = f.work + reportEvery*int64(len(f.v))
	if f.options.Progress != nil {
		f.options.Progress(f.pairs)
	}
	if f.options.Enough != nil && f.options.Enough(f.matching()) {
		return errEnough
	}
	return nil
}

// mayScan reports whether a long series of scans is to go on.
func (f *forest) mayScan() bool {
	if f.work >= f.nextGlance {
		f.nextGlance = f.work + pollEvery
		if f.ctx.Err() != nil {
			f.workLimit = cancelled
		}
	}
	return f.work <= f.workLimit
}
