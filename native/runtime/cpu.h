// Vector instructions chosen at run time, so that one binary runs on every CPU of its family.
#pragma once

#include <cstdint>

namespace firesteel {

/// In order of width. NEON is part of arm64's baseline, so there `Portable` code uses it too.
enum class InstructionSet : uint8_t { Portable, Neon, Avx2, Avx512 };

/// The widest that this CPU has and that the query running on this thread allows.
InstructionSet activeInstructionSet();
void limitInstructionSetOnThisThread(InstructionSet widest);

#ifdef __x86_64__
// Attributes take only string literals, so these two cannot be constants.
#define FIRESTEEL_AVX2 gnu::target("avx2,bmi,bmi2,lzcnt,popcnt,pclmul")
#define FIRESTEEL_AVX512 \
  gnu::target("avx2,bmi,bmi2,lzcnt,popcnt,pclmul,avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi2")

template <class Loop>
[[FIRESTEEL_AVX2, gnu::flatten]] auto compiledForAvx2(Loop loop) {
  return loop();
}

template <class Loop>
[[FIRESTEEL_AVX512, gnu::flatten]] auto compiledForAvx512(Loop loop) {
  return loop();
}
#endif

/// Runs a plain loop, compiled once for each instruction set. Capture by value: a store through a
/// pointer could change a variable captured by reference, which keeps the loop scalar.
template <class Loop>
auto vectorized(Loop loop) {
#ifdef __x86_64__
  const InstructionSet active = activeInstructionSet();
  if (active == InstructionSet::Avx512) return compiledForAvx512(loop);
  if (active == InstructionSet::Avx2) return compiledForAvx2(loop);
#endif
  return loop();
}

}  // namespace firesteel
