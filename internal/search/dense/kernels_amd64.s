//go:build !purego

// These need AVX2 and BMI2.

#include "textflag.h"

// Each loop takes a block of 16 cells at a time, in Y0 to Y3. AX is the block's first column, and
// CX that of the last block, which overlaps the one before unless n is a multiple of 16.

// NEXT moves on to the next block, or falls through after the last.
#define NEXT(loop) \
	MOVQ    AX, DX; \
	ADDQ    $16, AX; \
	CMPQ    AX, CX; \
	CMOVQGT CX, AX; \
	CMPQ    DX, CX; \
	JLT     loop

#define LOAD(from) \
	VMOVUPD (from)(AX*8), Y0; \
	VMOVUPD 32(from)(AX*8), Y1; \
	VMOVUPD 64(from)(AX*8), Y2; \
	VMOVUPD 96(from)(AX*8), Y3

// WITH_CELLS applies an operation to the block and the same cells of another array.
#define WITH_CELLS(op, from) \
	op (from)(AX*8), Y0, Y0; \
	op 32(from)(AX*8), Y1, Y1; \
	op 64(from)(AX*8), Y2, Y2; \
	op 96(from)(AX*8), Y3, Y3

// BITS compares the block with a bound, and leaves a bit for each cell in BX.
#define BITS(bound) \
	VCMPPD    $2, bound, Y0, Y0; \
	VCMPPD    $2, bound, Y1, Y1; \
	VCMPPD    $2, bound, Y2, Y2; \
	VCMPPD    $2, bound, Y3, Y3; \
	VMOVMSKPD Y0, BX; \
	VMOVMSKPD Y1, R9; \
	VMOVMSKPD Y2, R10; \
	VMOVMSKPD Y3, R11; \
	SHLL      $4, R9; \
	SHLL      $8, R10; \
	SHLL      $12, R11; \
	ORL       R9, BX; \
	ORL       R11, R10; \
	ORL       R10, BX

// Y4 has the least value so far in each of four lanes, and Y5 the block where it first came.
// Y6 is the present block. Blocks are counted in floats, from the start of the row.
#define START_LEAST \
	MOVQ         $0x7ff0000000000000, DX; \
	VMOVQ        DX, X4; \
	VBROADCASTSD X4, Y4; \
	MOVQ         $0x4030000000000000, DX; \
	VMOVQ        DX, X7; \
	VBROADCASTSD X7, Y7; \
	VXORPD       Y5, Y5, Y5; \
	VXORPD       Y6, Y6, Y6; \
	SUBQ         $16, CX; \
	XORQ         AX, AX

#define KEEP_LEAST \
	VMINPD    Y1, Y0, Y0; \
	VMINPD    Y3, Y2, Y2; \
	VMINPD    Y2, Y0, Y0; \
	VCMPPD    $1, Y4, Y0, Y1; \
	VMINPD    Y0, Y4, Y4; \
	VBLENDVPD Y1, Y6, Y5, Y5; \
	VADDPD    Y7, Y6, Y6

// ACROSS puts the least of a vector's lanes in all of them.
#define ACROSS(from, to) \
	VPERM2F128 $1, from, from, Y0; \
	VMINPD     from, Y0, to; \
	VPERMILPD  $5, to, Y0; \
	VMINPD     Y0, to, to

// FIND_LEAST leaves the least value in X8, and its first column in AX.
#define FIND_LEAST(values, keys) \
	ACROSS(Y4, Y8); \
	VCMPPD     $0, Y8, Y4, Y1; \
	VBLENDVPD  Y1, Y5, Y6, Y5; \
	ACROSS(Y5, Y5); \
	VCVTTSD2SIQ X5, AX; \
	CMPQ       AX, CX; \
	CMOVQGT    CX, AX; \
	LOAD(values); \
	WITH_CELLS(VSUBPD, keys); \
	BITS(Y8); \
	TZCNTL     BX, BX; \
	ADDQ       BX, AX

// A search waits for each result before it can go on. Up to SHORT cells it waits less if the least
// value comes first, and then a second look at all cells for its column.
#define SHORT $48

#define START_SHORT \
	MOVQ         $0x7ff0000000000000, DX; \
	VMOVQ        DX, X4; \
	VBROADCASTSD X4, Y4; \
	SUBQ         $16, CX; \
	XORQ         AX, AX

#define KEEP_SHORT \
	VMINPD Y1, Y0, Y0; \
	VMINPD Y3, Y2, Y2; \
	VMINPD Y2, Y0, Y0; \
	VMINPD Y0, Y4, Y4

// FIND_SHORT is FIND_LEAST after those.
#define FIND_SHORT(values, keys) \
	ACROSS(Y4, Y8); \
	XORQ   AX, AX; \
	XORQ   R12, R12; \
look: \
	LOAD(values); \
	WITH_CELLS(VSUBPD, keys); \
	BITS(Y8); \
	SHLXQ  AX, BX, BX; \
	ORQ    BX, R12; \
	NEXT(look); \
	TZCNTQ R12, AX

// RELAX lowers the block's reach, at R8, to its cells plus Y9, and leaves that less the keys.
#define RELAX \
	VADDPD  (SI)(AX*8), Y9, Y0; \
	VADDPD  32(SI)(AX*8), Y9, Y1; \
	VADDPD  64(SI)(AX*8), Y9, Y2; \
	VADDPD  96(SI)(AX*8), Y9, Y3; \
	WITH_CELLS(VMINPD, R8); \
	VMOVUPD Y0, (R8)(AX*8); \
	VMOVUPD Y1, 32(R8)(AX*8); \
	VMOVUPD Y2, 64(R8)(AX*8); \
	VMOVUPD Y3, 96(R8)(AX*8); \
	WITH_CELLS(VSUBPD, DI)

// func lowestAsm(row, key *float64, n int) (column int, least float64)
TEXT ·lowestAsm(SB), NOSPLIT, $0-40
	MOVQ row+0(FP), SI
	MOVQ key+8(FP), DI
	MOVQ n+16(FP), CX
	CMPQ CX, SHORT
	JLE  short
	START_LEAST

loop:
	LOAD(SI)
	WITH_CELLS(VSUBPD, DI)
	KEEP_LEAST
	NEXT(loop)

	FIND_LEAST(SI, DI)

done:
	MOVQ   AX, column+24(FP)
	VMOVSD X8, least+32(FP)
	VZEROUPPER
	RET

short:
	START_SHORT

few:
	LOAD(SI)
	WITH_CELLS(VSUBPD, DI)
	KEEP_SHORT
	NEXT(few)

	FIND_SHORT(SI, DI)
	JMP done

// func relaxAsm(row, key, reach *float64, n int, base float64) (column int, least float64)
TEXT ·relaxAsm(SB), NOSPLIT, $0-56
	MOVQ         row+0(FP), SI
	MOVQ         key+8(FP), DI
	MOVQ         reach+16(FP), R8
	MOVQ         n+24(FP), CX
	VBROADCASTSD base+32(FP), Y9
	CMPQ         CX, SHORT
	JLE          short
	START_LEAST

loop:
	RELAX
	KEEP_LEAST
	NEXT(loop)

	FIND_LEAST(R8, DI)

done:
	MOVQ   AX, column+40(FP)
	VMOVSD X8, least+48(FP)
	VZEROUPPER
	RET

short:
	START_SHORT

few:
	RELAX
	KEEP_SHORT
	NEXT(few)

	FIND_SHORT(R8, DI)
	JMP done

// func withinAsm(row, key *float64, n int, bound float64, columns *uint64)
TEXT ·withinAsm(SB), NOSPLIT, $0-40
	MOVQ         row+0(FP), SI
	MOVQ         key+8(FP), DI
	MOVQ         n+16(FP), CX
	VBROADCASTSD bound+24(FP), Y8
	MOVQ         columns+32(FP), R8
	SUBQ         $16, CX
	XORQ         AX, AX

loop:
	LOAD(SI)
	WITH_CELLS(VSUBPD, DI)
	BITS(Y8)
	MOVW BX, (R8)
	ADDQ $2, R8
	NEXT(loop)

	// Of the last block's bits, drop those that the one before has written.
	NEGQ CX
	ANDQ $15, CX
	SHRL CX, BX
	MOVW BX, -2(R8)
	VZEROUPPER
	RET

// FRACTION adds to Y5 the bits in which some cells differ from whole numbers.
#define FRACTION(cells) \
	VROUNDPD $11, cells, Y6; \
	VXORPD   cells, Y6, Y6; \
	VORPD    Y6, Y5, Y5

// func inspectAsm(cells *float64, n int) (undefined, fraction bool)
TEXT ·inspectAsm(SB), NOSPLIT, $0-18
	MOVQ   cells+0(FP), SI
	MOVQ   n+8(FP), CX
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5
	SUBQ   $16, CX
	XORQ   AX, AX

loop:
	LOAD(SI)
	FRACTION(Y0)
	FRACTION(Y1)
	FRACTION(Y2)
	FRACTION(Y3)
	VCMPPD $3, Y1, Y0, Y0
	VCMPPD $3, Y3, Y2, Y2
	VORPD  Y2, Y0, Y0
	VORPD  Y0, Y4, Y4
	NEXT(loop)

	VPTEST Y4, Y4
	SETNE  undefined+16(FP)
	VPTEST Y5, Y5
	SETNE  fraction+17(FP)
	VZEROUPPER
	RET
