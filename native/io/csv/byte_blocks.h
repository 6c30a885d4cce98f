// 64 bytes of text as bit masks, once for each instruction set. Bit `i` stands for byte `i`.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#include "runtime/cpu.h"

#ifdef __x86_64__
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

namespace firesteel::csv {

constexpr size_t kBlockBytes = 64;

/// Writes `base` plus the position of each set bit, and may write up to 64 values in all. Going in
/// eights makes the loop's one branch predictable.
inline void writePositionsInEights(uint64_t bits, uint32_t base, uint32_t* out) {
  do {
    for (int step = 0; step < 8; ++step) {
      *out++ = base + std::countr_zero(bits);
      bits &= bits - 1;
    }
  } while (bits != 0);
}

struct PortableBlock {
  static uint64_t matches(const char* block, char byte) {
    constexpr uint64_t kLowBits = 0x7f7f7f7f7f7f7f7f;
    const uint64_t repeated = uint64_t{0x0101010101010101} * static_cast<uint8_t>(byte);
    return topBits(block, [repeated](uint64_t word) {
      const uint64_t difference = word ^ repeated;
      return ~(((difference & kLowBits) + kLowBits) | difference);
    });
  }

  static uint64_t nonAscii(const char* block) {
    return topBits(block, [](uint64_t word) { return word; });
  }

  static void writePositions(uint64_t bits, uint32_t base, uint32_t* out) {
    writePositionsInEights(bits, base, out);
  }

 private:
  template <class Mark>
  static uint64_t topBits(const char* block, const Mark& mark) {
    // The product moves the top bit of each byte into the highest byte.
    constexpr uint64_t kGather = 0x0002040810204081;
    uint64_t bits = 0;
    for (size_t offset = 0; offset < kBlockBytes; offset += 8) {
      uint64_t word;
      std::memcpy(&word, block + offset, sizeof word);
      bits |= ((mark(word) & 0x8080808080808080) * kGather >> 56) << offset;
    }
    return bits;
  }
};

#ifdef __x86_64__

struct Avx2Block {
  [[FIRESTEEL_AVX2]] static uint64_t matches(const char* block, char byte) {
    const __m256i repeated = _mm256_set1_epi8(byte);
    return topBits(_mm256_cmpeq_epi8(load(block), repeated),
                   _mm256_cmpeq_epi8(load(block + 32), repeated));
  }

  [[FIRESTEEL_AVX2]] static uint64_t nonAscii(const char* block) {
    return topBits(load(block), load(block + 32));
  }

  static void writePositions(uint64_t bits, uint32_t base, uint32_t* out) {
    writePositionsInEights(bits, base, out);
  }

 private:
  [[FIRESTEEL_AVX2]] static __m256i load(const char* bytes) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(bytes));
  }

  [[FIRESTEEL_AVX2]] static uint64_t topBits(__m256i low, __m256i high) {
    return static_cast<uint32_t>(_mm256_movemask_epi8(low)) |
           uint64_t{static_cast<uint32_t>(_mm256_movemask_epi8(high))} << 32;
  }
};

struct Avx512Block {
  [[FIRESTEEL_AVX512]] static uint64_t matches(const char* block, char byte) {
    return _mm512_cmpeq_epi8_mask(_mm512_loadu_si512(block), _mm512_set1_epi8(byte));
  }

  [[FIRESTEEL_AVX512]] static uint64_t nonAscii(const char* block) {
    return _mm512_movepi8_mask(_mm512_loadu_si512(block));
  }

  [[FIRESTEEL_AVX512]] static void writePositions(uint64_t bits, uint32_t base, uint32_t* out) {
    constexpr __mmask16 kAll = 0xffff;
    const __m512i counting = _mm512_set_epi64(
        0x3f3e3d3c3b3a3938, 0x3736353433323130, 0x2f2e2d2c2b2a2928, 0x2726252423222120,
        0x1f1e1d1c1b1a1918, 0x1716151413121110, 0x0f0e0d0c0b0a0908, 0x0706050403020100);
    const __m512i bases = _mm512_set1_epi32(static_cast<int>(base));
    __m512i positions = _mm512_maskz_compress_epi8(bits, counting);
    const uint32_t* end = out + std::popcount(bits);
    do {
      const __m128i sixteen = _mm512_maskz_extracti32x4_epi32(0xf, positions, 0);
      _mm512_storeu_si512(out, _mm512_add_epi32(_mm512_maskz_cvtepu8_epi32(kAll, sixteen), bases));
      positions = _mm512_maskz_alignr_epi32(kAll, positions, positions, 4);
      out += 16;
    } while (out < end);
  }
};

#elif defined(__aarch64__)

struct NeonBlock {
  static uint64_t matches(const char* block, char byte) {
    const uint8x16_t repeated = vdupq_n_u8(static_cast<uint8_t>(byte));
    return bitsWhere(block, [repeated](uint8x16_t bytes) { return vceqq_u8(bytes, repeated); });
  }

  static uint64_t nonAscii(const char* block) {
    return bitsWhere(block, [](uint8x16_t bytes) { return vcgeq_u8(bytes, vdupq_n_u8(0x80)); });
  }

  static void writePositions(uint64_t bits, uint32_t base, uint32_t* out) {
    writePositionsInEights(bits, base, out);
  }

 private:
  /// NEON cannot gather a bit from each byte, so each keeps the bit of its place, and they add up.
  template <class Test>
  static uint64_t bitsWhere(const char* block, const Test& test) {
    const uint8x16_t places = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
    const auto quarter = [&](size_t offset) {
      return vandq_u8(test(vld1q_u8(reinterpret_cast<const uint8_t*>(block) + offset)), places);
    };
    const uint8x16_t fours =
        vpaddq_u8(vpaddq_u8(quarter(0), quarter(16)), vpaddq_u8(quarter(32), quarter(48)));
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
  }
};

#endif

/// Calls `loop(Block{})`, compiled for the widest block that the query may use.
template <class Loop>
auto withWidestBlock(Loop loop) {
  [[maybe_unused]] const InstructionSet active = activeInstructionSet();
#ifdef __x86_64__
  if (active == InstructionSet::Avx512)
    return compiledForAvx512([=] { return loop(Avx512Block{}); });
  if (active == InstructionSet::Avx2) return compiledForAvx2([=] { return loop(Avx2Block{}); });
#elif defined(__aarch64__)
  if (active != InstructionSet::Portable) return loop(NeonBlock{});
#endif
  return loop(PortableBlock{});
}

}  // namespace firesteel::csv
