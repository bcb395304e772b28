#pragma once

#include <cstdint>

namespace graphmatch::internal {

enum class InstructionSet : std::uint8_t { scalar, avx2, avx512 };

/// The best that this processor runs, unless GRAPHMATCH_CPU (scalar, avx2 or avx512) asks for less.
InstructionSet detect_instruction_set();

inline InstructionSet instruction_set() {
  static const InstructionSet detected = detect_instruction_set();
  return detected;
}

// Sanitized and unoptimised builds keep one copy: the three differ only in what the optimiser makes of them.
#if defined(__x86_64__) && defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

template <class Kernel>
[[gnu::target("popcnt,bmi,bmi2,lzcnt,avx2"), gnu::flatten, gnu::noinline]] auto run_with_avx2(const Kernel& kernel) {
  return kernel();
}

template <class Kernel>
[[gnu::target("popcnt,bmi,bmi2,lzcnt,avx2,avx512f,avx512bw,avx512dq,avx512vl,avx512vpopcntdq"), gnu::flatten,
  gnu::noinline]] auto
run_with_avx512(const Kernel& kernel) {
  return kernel();
}

/// Runs `kernel` as compiled for this processor. Everything that it calls and that can be inlined is compiled once
/// per instruction set, so keep it to the hot loops, and mark cold callees [[gnu::noinline]]. A recursive function
/// must come through here again at each level. Fused multiply-add stays off, so that all paths round alike.
template <class Kernel>
[[gnu::noinline]] auto vectorised(const Kernel& kernel) {
  switch (instruction_set()) {
    case InstructionSet::avx512:
      return run_with_avx512(kernel);
    case InstructionSet::avx2:
      return run_with_avx2(kernel);
    default:
      return kernel();
  }
}

/// Likewise, but calls `kernel.operator()<Bytes>()` with the width of the processor's vector registers.
template <class Kernel>
auto vectorised_by_width(const Kernel& kernel) {
  switch (instruction_set()) {
    case InstructionSet::avx512:
      return run_with_avx512([&] { return kernel.template operator()<64>(); });
    case InstructionSet::avx2:
      return run_with_avx2([&] { return kernel.template operator()<32>(); });
    default:
      return kernel.template operator()<16>();
  }
}

#else

template <class Kernel>
auto vectorised(const Kernel& kernel) {
  return kernel();
}

template <class Kernel>
auto vectorised_by_width(const Kernel& kernel) {
  return kernel.template operator()<16>();
}

#endif

}  // namespace graphmatch::internal
