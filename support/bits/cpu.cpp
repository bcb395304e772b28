#include <graphmatch/support/bits/cpu.hpp>

#include <cstdlib>
#include <string_view>

// The C library has asked the processor already. To ask again takes 0.3 ms on a virtual machine.
#if defined(__x86_64__) && !defined(__clang__) && __has_include(<sys/platform/x86.h>)
#include <sys/platform/x86.h>
#define GRAPHMATCH_CPU_HAS(glibc_name, compiler_name) CPU_FEATURE_ACTIVE(glibc_name)
#else
#define GRAPHMATCH_CPU_HAS(glibc_name, compiler_name) __builtin_cpu_supports(compiler_name)
#endif

namespace graphmatch::internal {

InstructionSet detect_instruction_set() {
#ifdef __x86_64__
  const char* setting = std::getenv("GRAPHMATCH_CPU");
  const std::string_view ceiling = setting == nullptr ? "" : setting;
  if (ceiling == "scalar" || !GRAPHMATCH_CPU_HAS(AVX2, "avx2") || !GRAPHMATCH_CPU_HAS(BMI2, "bmi2")) {
    return InstructionSet::scalar;
  }
  const bool avx512 = GRAPHMATCH_CPU_HAS(AVX512_VPOPCNTDQ, "avx512vpopcntdq") &&
                      GRAPHMATCH_CPU_HAS(AVX512BW, "avx512bw") && GRAPHMATCH_CPU_HAS(AVX512DQ, "avx512dq") &&
                      GRAPHMATCH_CPU_HAS(AVX512VL, "avx512vl");
  return avx512 && ceiling != "avx2" ? InstructionSet::avx512 : InstructionSet::avx2;
#else
  return InstructionSet::scalar;
#endif
}

}  // namespace graphmatch::internal
