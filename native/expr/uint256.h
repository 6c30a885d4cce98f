// An unsigned integer of 256 bits, with only what decimal intermediates need.
#pragma once

#include <algorithm>
#include <bit>
#include <compare>
#include <utility>

#include "column/type.h"

namespace firesteel {

struct UInt256 {
  UInt128 high = 0;
  UInt128 low = 0;

  static UInt256 product(UInt128 a, UInt128 b) {
    const auto lowHalf = [](UInt128 value) { return value & UINT64_MAX; };
    const UInt128 bottom = lowHalf(a) * lowHalf(b);
    const UInt128 firstCross = (a >> 64) * lowHalf(b) + (bottom >> 64);
    const UInt128 secondCross = lowHalf(a) * (b >> 64) + lowHalf(firstCross);
    return {(a >> 64) * (b >> 64) + (firstCross >> 64) + (secondCross >> 64), a * b};
  }

  friend auto operator<=>(const UInt256&, const UInt256&) = default;

  friend UInt256 operator+(const UInt256& a, const UInt256& b) {
    const UInt128 low = a.low + b.low;
    return {a.high + b.high + (low < a.low), low};
  }

  friend UInt256 operator-(const UInt256& a, const UInt256& b) {
    return {a.high - b.high - (a.low < b.low), a.low - b.low};
  }

  /// Divides in place and gives the remainder.
  UInt128 divideBy(UInt128 divisor) {
    if (high == 0) {
      const UInt128 quotient = low / divisor;
      return std::exchange(low, quotient) - quotient * divisor;
    }
    UInt128 remainder = high % divisor;
    high /= divisor;
    const UInt128 upper = divideStep(remainder, static_cast<uint64_t>(low >> 64), divisor);
    low = upper << 64 | divideStep(remainder, static_cast<uint64_t>(low), divisor);
    return remainder;
  }

 private:
  /// One step of long division in base 2^64: brings `digit` down, and gives a digit of the
  /// quotient.
  static uint64_t divideStep(UInt128& remainder, uint64_t digit, UInt128 divisor) {
    const UInt256 dividend{remainder >> 64, remainder << 64 | digit};
    UInt128 guess = 0;
    if (dividend.high == 0) {
      guess = dividend.low / divisor;
    } else {
      // From the divisor's leading 64 bits, the guess is never too small and at most 2 too large.
      const int dropped = std::bit_width(static_cast<uint64_t>(divisor >> 64));
      const UInt128 leading = dividend.high << (128 - dropped) | dividend.low >> dropped;
      guess = std::min<UInt128>(leading / (divisor >> dropped), UINT64_MAX);
      while (product(guess, divisor) > dividend) --guess;
    }
    remainder = dividend.low - guess * divisor;
    return static_cast<uint64_t>(guess);
  }
};

}  // namespace firesteel
