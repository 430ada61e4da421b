#pragma once

// CNRG_CLONED compiles a function once for any x86-64 and once for those with AVX2 and POPCNT;
// the loader picks. Both give the same bits, because the build never fuses or reorders
// floating-point operations. ARM64 has its vector instructions in the baseline.
// GCC takes such a function never to throw, so an exception from one ends the program.
#if !defined(__x86_64__) || !defined(__GLIBC__) || defined(__clang__)
#define CNRG_CLONED
#elif __GNUC__ >= 12
#define CNRG_CLONED __attribute__((target_clones("default", "arch=x86-64-v3")))
#else
#define CNRG_CLONED __attribute__((target_clones("default", "avx2")))
#endif
