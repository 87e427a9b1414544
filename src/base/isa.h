// Run-time choice among the builds of a *_simd.c file, one for each instruction set.
#ifndef OGIVE_BASE_ISA_H
#define OGIVE_BASE_ISA_H

typedef enum { ISA_PORTABLE, ISA_AVX2, ISA_AVX512 } Isa;

// The widest instruction set that this processor supports, unless isa_select has chosen another.
Isa isa_current(void);
const char *isa_name(Isa isa);
// Takes "auto" or an isa_name; refuses a set that this processor lacks.
int isa_select(const char *name);

// In a *_simd.c file, ISA_SYMBOL(table) names this build's copy of a table of kernels.
#ifndef ISA
#define ISA portable
#endif
#define ISA_PASTE(name, isa) name##_##isa
#define ISA_EXPAND(name, isa) ISA_PASTE(name, isa)
#define ISA_SYMBOL(name) ISA_EXPAND(name, ISA)

// ISA_DECLARE(Type, table) in its header declares every copy; ISA_PICK(table) points to one.
#ifdef __x86_64__
#define ISA_DECLARE(Type, name) extern const Type name##_portable, name##_avx2, name##_avx512
#define ISA_PICK(name)                                                                             \
  (isa_current() == ISA_AVX512 ? &name##_avx512                                                    \
                               : (isa_current() == ISA_AVX2 ? &name##_avx2 : &name##_portable))
#else
#define ISA_DECLARE(Type, name) extern const Type name##_portable
#define ISA_PICK(name) (&name##_portable)
#endif

// Pointwise functions must be inlined for the loops around them to vectorise.
#define POINTWISE static inline __attribute__((always_inline))

// Marks a short loop of fixed length, whose values can then stay in registers.
#define UNROLLED _Pragma("GCC unroll 8")

// Marks a loop whose iterations are independent.
#ifdef __clang__
// Clang warns of a marked loop that it cannot vectorise, but such a loop is only slower.
#pragma clang diagnostic ignored "-Wpass-failed"
#define VECTOR_LOOP _Pragma("clang loop vectorize(assume_safety)")
#else
#define VECTOR_LOOP _Pragma("GCC ivdep")
#endif

#endif
