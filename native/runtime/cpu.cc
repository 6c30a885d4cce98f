#include "runtime/cpu.h"

namespace firesteel {
namespace {

thread_local InstructionSet active = InstructionSet::Portable;

InstructionSet widestUpTo([[maybe_unused]] InstructionSet limit) {
#if defined(__x86_64__)
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
                    __builtin_cpu_supports("pclmul");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512bw") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512vbmi2");
  if (avx512 && limit >= InstructionSet::Avx512) return InstructionSet::Avx512;
  if (avx2 && limit >= InstructionSet::Avx2) return InstructionSet::Avx2;
#elif defined(__aarch64__)
  if (limit >= InstructionSet::Neon) return InstructionSet::Neon;
#endif
  return InstructionSet::Portable;
}

}  // namespace

InstructionSet activeInstructionSet() {
  return active;
}

void limitInstructionSetOnThisThread(InstructionSet widest) {
  active = widestUpTo(widest);
}

}  // namespace firesteel
