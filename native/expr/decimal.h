// Exact arithmetic on unscaled decimals of up to 38 digits. A result that fits can have an
// intermediate that does not (1.0 × 1.0 at scale 37 has 75 digits), so those are held in 256 bits.
// Arguments have at most 38 digits; a result with more is absent. Rounding is HALF_UP.
#pragma once

#include <array>
#include <optional>

#include "column/type.h"

namespace firesteel {

inline constexpr auto kPowersOfTen = [] {
  std::array<Int128, Type::kMaxPrecision + 1> powers{1};
  for (size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

/// `exponent` is from 0 to 38.
inline Int128 powerOfTen(int exponent) {
  return kPowersOfTen[exponent];
}

inline bool fitsPrecision(Int128 unscaled, int precision) {
  return unscaled < powerOfTen(precision) && unscaled > -powerOfTen(precision);
}

struct Decimal {
  Int128 unscaled;
  int scale;
};

/// The unscaled value at another scale, which may be negative.
std::optional<Int128> rescaleDecimal(Decimal value, int scale);

std::optional<Int128> addDecimals(Decimal a, Decimal b, int scale);
std::optional<Int128> multiplyDecimals(Decimal a, Decimal b, int scale);

/// `dividend × 10^scaleUp / divisor`, for any two 128-bit values. `divisor` is not zero, and
/// `scaleUp` is from -38 to 76.
std::optional<Int128> divideDecimal(Int128 dividend, Int128 divisor, int scaleUp);

/// The low 64 bits of the quotient's whole part, and whether it has at most 38 digits.
struct WholeQuotient {
  int64_t low;
  bool fits;
};
WholeQuotient divideDecimalsToWhole(Decimal a, Decimal b);

/// Has the sign of `a`, and the larger of the two scales. It always fits. `b` is not zero.
Decimal remainderOfDecimals(Decimal a, Decimal b);

/// The nearest `float` or `double`.
template <class Floating>
Floating decimalToFloating(Decimal value);

}  // namespace firesteel
