package cut

import "encoding/binary"

// The opcodes that this package names.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opElse         = 0x05
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opDrop         = 0x1a
	opSelect       = 0x1b
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opI32Load      = 0x28
	opI64Load      = 0x29
	opI64Load8U    = 0x31
	opI64Load32U   = 0x35
	opI64Store     = 0x37
	opI32Store8    = 0x3a
	opI64Store32   = 0x3e
	opMemorySize   = 0x3f
	opMemoryGrow   = 0x40
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	opI32Eqz       = 0x45
	opI32LtS       = 0x48
	opI64Eqz       = 0x50
	opI64GtU       = 0x56
	opI32Add       = 0x6a
	opI32Sub       = 0x6b
	opI64Add       = 0x7c
	opI64And       = 0x83
	opI64Shl       = 0x86
	opI64ShrU      = 0x88
	opWrap         = 0xa7 // i32.wrap_i64
	opExtend       = 0xad // i64.extend_i32_u
	opLastPlain    = 0xc4
	opPrefixed     = 0xfc

	// opJump is not WebAssembly's: it goes to the basic block with this number.
	opJump = 0xff
)

// What follows opPrefixed.
const (
	lastTruncation = 7
	memoryCopy     = 10
	memoryFill     = 11
)

// noResult is the type of a block that leaves no value.
const noResult = 0x40

// instruction has one operand at most: a constant, an index, a depth or an offset.
type instruction struct {
	op byte
	// align is that of a load or a store.
	align byte
	arg   int64
	// depths are those of a br_table, the default last.
	depths []int
}

func op(code byte) instruction { return instruction{op: code} }

func with[Number int | int64](code byte, arg Number) instruction {
	return instruction{op: code, arg: int64(arg)}
}

func (i instruction) is(code byte, arg int64) bool { return i.op == code && i.arg == arg }

func (i instruction) opens() bool { return opBlock <= i.op && i.op <= opIf }

func (i instruction) accessesMemory() bool { return opI32Load <= i.op && i.op <= opI64Store32 }

func (i instruction) hasIndex() bool {
	return i.op == opBr || i.op == opBrIf || i.op == opCall || opLocalGet <= i.op && i.op <= opGlobalSet
}

// leaves reports whether the next instruction can only be reached by a branch.
func (i instruction) leaves() bool {
	return i.op == opUnreachable || i.op == opBr || i.op == opBrTable || i.op == opReturn || i.op == opJump
}

func (i instruction) isControl() bool { return i.op <= opReturn && i.op != opNop || i.op == opJump }

// readCode reads instructions to the end of r. It fails on any that Go's compiler does not write.
func readCode(r *reader) (code []instruction) {
	for len(r.rest) > 0 {
		i := op(r.byte())
		switch {
		case i.opens(), i.op == opMemorySize, i.op == opMemoryGrow:
			i.arg = int64(r.byte())
		case i.hasIndex():
			i.arg = int64(r.number())
		case i.accessesMemory():
			i.align = r.byte()
			i.arg = r.offset()
		case i.op == opBrTable:
			for range r.count() + 1 {
				i.depths = append(i.depths, r.number())
			}
		case i.op == opCallIndirect:
			i.arg = int64(r.number())
			r.expect(0)
		case i.op == opI32Const, i.op == opI64Const:
			i.arg = r.signed()
		case i.op == opF32Const, i.op == opF64Const:
			var bits [8]byte
			copy(bits[:], r.take(floatSize(i.op)))
			i.arg = int64(binary.LittleEndian.Uint64(bits[:]))
		case i.op == opPrefixed:
			i.arg = int64(r.byte())
			if i.arg > lastTruncation && memoriesOf(i) == nil {
				r.fail()
			}
			r.expect(memoriesOf(i)...)
		case !isPlain(i.op):
			r.fail()
		}
		code = append(code, i)
	}
	return code
}

func isPlain(code byte) bool {
	switch code {
	case opUnreachable, opNop, opElse, opEnd, opReturn, opDrop, opSelect:
		return true
	}
	return opI32Eqz <= code && code <= opLastPlain
}

func floatSize(code byte) int { return 4 << (code - opF32Const) }

// memoriesOf gives the indexes of memories that follow a prefixed instruction.
func memoriesOf(i instruction) []byte {
	switch i.arg {
	case memoryCopy:
		return []byte{0, 0}
	case memoryFill:
		return []byte{0}
	}
	return nil
}

// appendCode writes instructions. indexes gives the index that each called function has in the module being written.
func appendCode(out []byte, code []instruction, indexes map[int]int) []byte {
	for _, i := range code {
		out = append(out, i.op)
		switch {
		case i.op == opCall:
			out = appendNumber(out, indexes[int(i.arg)])
		case i.opens(), i.op == opMemorySize, i.op == opMemoryGrow:
			out = append(out, byte(i.arg))
		case i.hasIndex():
			out = appendNumber(out, int(i.arg))
		case i.accessesMemory():
			out = binary.AppendUvarint(append(out, i.align), uint64(i.arg))
		case i.op == opBrTable:
			out = appendNumber(out, len(i.depths)-1)
			for _, depth := range i.depths {
				out = appendNumber(out, depth)
			}
		case i.op == opCallIndirect:
			out = append(appendNumber(out, int(i.arg)), 0)
		case i.op == opI32Const, i.op == opI64Const:
			out = appendSigned(out, i.arg)
		case i.op == opF32Const, i.op == opF64Const:
			out = append(out, binary.LittleEndian.AppendUint64(nil, uint64(i.arg))[:floatSize(i.op)]...)
		case i.op == opPrefixed:
			out = append(append(out, byte(i.arg)), memoriesOf(i)...)
		}
	}
	return out
}
