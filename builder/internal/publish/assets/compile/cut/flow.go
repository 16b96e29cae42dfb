package cut

import "slices"

// flow is a function's control-flow graph, on its way to nested blocks and loops.
// The method is Norman Ramsey's, from "Beyond Relooper" (2022).
type flow struct {
	blocks [][]instruction
	// order lists the reachable blocks in reverse postorder, and rank gives each one's place there.
	order, rank  []int
	predecessors [][]int
	dominator    []int
	isLoop       []bool
	// forwardJumps counts those that lead to each block.
	forwardJumps []int

	// labels are the constructs that are open in out, the innermost last.
	labels []label
	out    []instruction
}

// label is a construct that a jump can name: a loop that starts with a basic block, or a block that one follows.
type label struct {
	op     byte
	target int
}

// structure joins basic blocks into a function's code. It fails if a loop has two entries, which takes a goto.
func structure(blocks [][]instruction) (code []instruction, ok bool) {
	n := len(blocks)
	f := &flow{
		blocks: blocks, rank: make([]int, n), predecessors: make([][]int, n), dominator: make([]int, n),
		isLoop: make([]bool, n), forwardJumps: make([]int, n),
	}
	f.visit(0, make([]bool, n))
	slices.Reverse(f.order)
	for rank, block := range f.order {
		f.rank[block] = rank
	}
	if !f.findDominators() {
		return nil, false
	}
	f.writeTree(0)
	return append(f.out, op(opUnreachable), op(opEnd)), true
}

func (f *flow) visit(block int, seen []bool) {
	seen[block] = true
	for _, i := range f.blocks[block] {
		if i.op == opJump {
			f.predecessors[i.arg] = append(f.predecessors[i.arg], block)
			if !seen[i.arg] {
				f.visit(int(i.arg), seen)
			}
		}
	}
	f.order = append(f.order, block)
}

// findDominators needs only the forward jumps, provided that each backward one leads to a dominator, which it reports.
func (f *flow) findDominators() bool {
	for _, block := range f.order {
		for _, from := range f.predecessors[block] {
			switch {
			case f.rank[from] >= f.rank[block]:
				f.isLoop[block] = true
				continue
			case f.forwardJumps[block] == 0:
				f.dominator[block] = from
			default:
				f.dominator[block] = f.commonDominator(f.dominator[block], from)
			}
			f.forwardJumps[block]++
		}
	}
	for _, block := range f.order {
		for _, from := range f.predecessors[block] {
			if f.rank[from] >= f.rank[block] && f.commonDominator(block, from) != block {
				return false
			}
		}
	}
	return true
}

func (f *flow) commonDominator(a, b int) int {
	for a != b {
		if f.rank[a] > f.rank[b] {
			a = f.dominator[a]
		} else {
			b = f.dominator[b]
		}
	}
	return a
}

// writeTree writes a basic block and all that it dominates.
func (f *flow) writeTree(block int) {
	if f.isLoop[block] {
		f.open(with(opLoop, noResult), block)
		defer f.close()
	}
	var merges []int
	for _, other := range f.order[f.rank[block]+1:] {
		if f.dominator[other] == block && f.forwardJumps[other] > 1 {
			merges = append(merges, other)
		}
	}
	for _, merge := range slices.Backward(merges) {
		f.open(with(opBlock, noResult), merge)
	}
	for _, i := range f.blocks[block] {
		switch {
		case i.op == opJump:
			f.writeJump(block, int(i.arg))
		case i.opens():
			f.open(i, -1)
		case i.op == opEnd:
			f.close()
		default:
			f.out = append(f.out, i)
		}
	}
	for _, merge := range merges {
		f.close()
		f.writeTree(merge)
	}
}

func (f *flow) writeJump(from, to int) {
	wanted := label{opBlock, to}
	if f.rank[to] <= f.rank[from] {
		wanted.op = opLoop
	} else if f.forwardJumps[to] == 1 {
		f.writeTree(to)
		return
	}
	f.out = append(f.out, with(opBr, len(f.labels)-1-slices.Index(f.labels, wanted)))
}

func (f *flow) open(i instruction, target int) {
	f.labels, f.out = append(f.labels, label{i.op, target}), append(f.out, i)
}

// close ends the innermost construct, in the shortest way.
func (f *flow) close() {
	closed := f.labels[len(f.labels)-1]
	f.labels = f.labels[:len(f.labels)-1]
	if before, last := endsWith(f.out, opIf, opBr); last != nil && last[1].arg > 0 {
		f.out = append(before, with(opBrIf, last[1].arg-1))
		return
	}
	if before, last := endsWith(f.out, opBr); last != nil && last[0].arg == 0 && closed.op != opLoop {
		f.out = before
	}
	f.out = append(f.out, op(opEnd))
}
