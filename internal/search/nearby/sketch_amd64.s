//go:build !purego

#include "textflag.h"

// WITHIN leaves a bit for each of eight sums that is at most the square of reach plus a radius.
#define WITHIN(sums, radii, bits) \
	VCVTDQ2PS sums, sums; \
	VADDPS    radii, Y6, Y2; \
	VCMPPS    $2, Y2, Y7, Y3; \
	VMULPS    Y2, Y2, Y2; \
	VCMPPS    $2, Y2, sums, sums; \
	VANDPS    Y3, sums, sums; \
	VMOVMSKPS sums, bits

// func findNearAVX2(point [][2]int16, groups []group, radius []float32, reach float32, near []uint16)
TEXT ·findNearAVX2(SB), NOSPLIT, $0-104
	MOVQ         point_base+0(FP), SI
	MOVQ         point_len+8(FP), CX
	MOVQ         groups_base+24(FP), DI
	MOVQ         radius_base+48(FP), R8
	VBROADCASTSS reach+72(FP), Y6
	MOVQ         near_base+80(FP), R9
	MOVQ         near_len+88(FP), R10
	VPXOR        Y7, Y7, Y7

group:
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	XORQ  AX, AX

pair:
	VPBROADCASTD (SI)(AX*4), Y2
	VPSUBW       32(DI), Y2, Y3
	VPSUBW       (DI), Y2, Y2
	VPMADDWD     Y2, Y2, Y2
	VPMADDWD     Y3, Y3, Y3
	VPADDD       Y2, Y0, Y0
	VPADDD       Y3, Y1, Y1
	ADDQ         $64, DI
	INCQ         AX
	CMPQ         AX, CX
	JLT          pair

	WITHIN(Y0, (R8), AX)
	WITHIN(Y1, 32(R8), BX)
	MOVB AX, (R9)
	MOVB BX, 1(R9)
	ADDQ $64, R8
	ADDQ $2, R9
	DECQ R10
	JNZ  group

	VZEROUPPER
	RET
