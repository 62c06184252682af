// Which instruction sets Highway compiles for. Include this before any of its headers.
#pragma once

// The loops want vectors of four or eight 32-bit lanes. That leaves out the scalable sets, and
// AVX-512, whose processors run the AVX2 code. Better targets have lower bits.
#define HWY_DISABLED_TARGETS \
  ((HWY_AVX2 - 1) | HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

// The last resort must have four lanes too. Highway avoids it on older GCC for a fault in
// vectorised high multiplication of 16-bit lanes, which we do not use.
#define HWY_BROKEN_EMU128 0

#include <hwy/targets.h>
