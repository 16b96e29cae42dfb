package cut

import "slices"

// simplifier rewrites functions for a program in which some functions trap, and the stack never unwinds.
type simplifier struct {
	removed      []bool
	writeBarrier int
}

func (s simplifier) simplify(f function) []instruction {
	rewrites := []rewrite{foldConversions, withoutReturnAddress(f.slot), withoutWriteBarrier(s.writeBarrier)}
	if blocks := basicBlocks(f.code); blocks != nil {
		for n, block := range blocks {
			blocks[n] = s.clean(block, rewrites)
		}
		s.spreadTraps(blocks)
		if code, ok := structure(blocks); ok {
			return code
		}
	}
	return s.clean(f.code, rewrites)
}

// clean applies rewrites, turns calls of removed functions into traps, and drops what cannot be reached.
func (s simplifier) clean(code []instruction, rewrites []rewrite) []instruction {
	out := make([]instruction, 0, len(code))
	for at := 0; at < len(code); at++ {
		i := code[at]
		switch {
		case i.op == opNop:
			continue
		case i.op == opCall && s.removed[i.arg]:
			i = op(opUnreachable)
		case i.op == opIf && len(out) > 0 && out[len(out)-1].op == opI32Const:
			// Only a jump is taken out of its if: a branch would have to change its depth.
			end, holds := closing(code, at+1), out[len(out)-1].arg != 0
			if code[end].op == opEnd && !holds {
				out, at = out[:len(out)-1], end
				continue
			}
			if code[end].op == opEnd && end == at+2 && code[at+1].op == opJump {
				out, i, at = out[:len(out)-1], code[at+1], end
			}
		}
		// An instance that traps is thrown away, so what it did just before does not matter.
		for i.op == opUnreachable && len(out) > 0 && !out[len(out)-1].isControl() {
			out = out[:len(out)-1]
		}
		out = applyAll(append(out, i), rewrites)
		if i.leaves() {
			at = closing(code, at+1) - 1
		}
	}
	return out
}

func applyAll(code []instruction, rewrites []rewrite) []instruction {
	for _, apply := range rewrites {
		if changed, applies := apply(code); applies {
			return applyAll(changed, rewrites)
		}
	}
	return code
}

// closing finds the end or else that closes the construct around code[from], or gives len(code).
func closing(code []instruction, from int) int {
	depth := 0
	for at := from; at < len(code); at++ {
		switch i := code[at]; {
		case i.opens():
			depth++
		case depth == 0 && (i.op == opEnd || i.op == opElse):
			return at
		case i.op == opEnd:
			depth--
		}
	}
	return len(code)
}

// spreadTraps replaces each jump to a block that only traps with the trap, and skips the blocks that only jump.
func (s simplifier) spreadTraps(blocks [][]instruction) {
	for changed := true; changed; {
		changed = false
		for n, block := range slices.Backward(blocks) {
			blockChanged := false
			for at, i := range block {
				if i.op != opJump {
					continue
				}
				first := blocks[i.arg][0]
				if first.op == opUnreachable || first.op == opJump && blocks[first.arg][0].op != opJump {
					block[at], blockChanged = first, true
				}
			}
			if blockChanged {
				blocks[n], changed = s.clean(block, nil), true
			}
		}
	}
}

// foldConversions shortens what comes of Go's keeping every value in 64 bits.
func foldConversions(code []instruction) ([]instruction, bool) {
	if len(code) < 2 {
		return code, false
	}
	before, first, second := code[:len(code)-2], code[len(code)-2], code[len(code)-1]
	switch {
	case first.op == opExtend && second.op == opWrap:
		return before, true
	case first.op == opExtend && second.op == opI64Eqz:
		return append(before, op(opI32Eqz)), true
	case first.op == opI64Const && second.op == opWrap:
		return append(before, with(opI32Const, int64(int32(first.arg)))), true
	case first.is(opI64Const, 0) && second.op == opI64Eqz, first.is(opI32Const, 0) && second.op == opI32Eqz:
		return append(before, with(opI32Const, 1)), true
	case first.is(opI32Const, 1) && second.op == opI32Eqz:
		return append(before, with(opI32Const, 0)), true
	case first.op == opLocalSet && second.is(opLocalGet, first.arg):
		return append(before, with(opLocalTee, first.arg)), true
	case first.op == opI32Eqz && second.op == opIf && len(before) > 0 && before[len(before)-1].op == opI32Eqz:
		return append(before[:len(before)-1], second), true
	}
	return code, false
}
