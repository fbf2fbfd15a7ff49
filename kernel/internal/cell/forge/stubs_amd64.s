#include "textflag.h"
#include "stubs.h"

// DX is the closure register and R12 is scratch, so the arguments pass untouched.
#define STUB(i) PCALIGN $32; MOVQ ·closures+((i)*8)(SB), DX; MOVQ (DX), R12; JMP R12

TEXT stubs<>(SB), NOSPLIT|NOFRAME, $0-0
	STUBS

TEXT ·firstStub(SB), NOSPLIT, $0-8
	LEAQ stubs<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET
