package cut

import "slices"

// Go compiles a function so that it can stop at any call and resume there later, for the sake of goroutines, stack
// growth and the collector. All its basic blocks hang from one dispatching loop:
//
//	global.get SP, local.set 1
//	block                        left in order to unwind the stack
//	  loop                       a jump sets local 0 and comes back here
//	    block ... block
//	      local.get 0, br_table
//	    end, basic block 0
//	    end, basic block 1 ...
//	  end, unreachable
//	end, i32.const 1
//
// The starter never unwinds, so this file takes the basic blocks out, and flow.go joins them by plain branches.

const resumeLocal, stackLocal = 0, 1

// basicBlocks gives nil for a function that has no dispatcher. Each block ends by leaving.
func basicBlocks(code []instruction) [][]instruction {
	const prologue = 2
	at := prologue
	for at < len(code) && (code[at].op == opBlock || code[at].op == opLoop) {
		at++
	}
	if at+2 >= len(code) || !code[at].is(opLocalGet, resumeLocal) || code[at+1].op != opBrTable {
		return nil
	}
	targets := code[at+1].depths
	count := targets[len(targets)-1] + 1
	outer := code[prologue : at-count]

	blocks := [][]instruction{slices.Clone(code[:prologue])}
	depth := 0
	for _, i := range code[at+3:] {
		block := &blocks[len(blocks)-1]
		switch {
		case i.opens():
			depth++
		case i.op == opEnd && depth > 0:
			depth--
		case i.op == opEnd && len(blocks) == count:
			*block = append(*block, op(opUnreachable))
			return blocks
		case i.op == opEnd:
			*block = append(*block, with(opJump, len(blocks)))
			blocks = append(blocks, nil)
			continue
		case (i.op == opBr || i.op == opBrIf) && int(i.arg) >= depth:
			label := outer[len(outer)-1-(int(i.arg)-depth-(count-len(blocks)))]
			if label.op == opBlock {
				i = op(opDrop) // No call asks to unwind.
				break
			}
			target := (*block)[len(*block)-2].arg
			*block, i = (*block)[:len(*block)-2], with(opJump, targets[min(int(target), len(targets)-1)])
		}
		*block = append(*block, i)
	}
	return nil
}

// rewrite replaces the end of some code, or reports that it does not apply.
type rewrite func(code []instruction) ([]instruction, bool)

// endsWith gives the last instructions of code if they have these opcodes, and what comes before them.
func endsWith(code []instruction, ops ...byte) (before, last []instruction) {
	if len(code) < len(ops) {
		return nil, nil
	}
	before, last = code[:len(code)-len(ops)], code[len(code)-len(ops):]
	for n, i := range last {
		if i.op != ops[n] {
			return nil, nil
		}
	}
	return before, last
}

// withoutReturnAddress drops the store of a call's return address, which only unwinding and tracebacks read.
// Each is different, so they are what compresses worst.
func withoutReturnAddress(slot int) rewrite {
	return func(code []instruction) ([]instruction, bool) {
		before, last := endsWith(code, opI32Const, opI32Sub, opLocalTee, opGlobalSet, opLocalGet, opI64Const, opI64Store)
		if last == nil || last[0].arg != 8 || last[3].arg != stackPointer || last[4].arg != stackLocal ||
			last[5].arg>>slotShift != int64(slot) || last[6].arg != 0 {
			return code, false
		}
		return code[:len(before)+4], true
	}
}

// withoutWriteBarrier knows that the flag which turns the collector's barrier on is never set.
func withoutWriteBarrier(flag int) rewrite {
	return func(code []instruction) ([]instruction, bool) {
		for _, load := range []byte{opI64Load8U, opI64Load32U} {
			if before, last := endsWith(code, opI32Const, load); last != nil && last[0].arg+last[1].arg == int64(flag) {
				return append(before, with(opI64Const, 0)), true
			}
		}
		return code, false
	}
}
