#include "expr/decimal.h"

#include <limits>

#include "expr/uint256.h"
#include "text/format.h"
#include "text/parse_number.h"

namespace firesteel {
namespace {

constexpr int kMaxDigits = Type::kMaxPrecision;

UInt128 magnitudeOf(Int128 value) {
  return value < 0 ? -static_cast<UInt128>(value) : static_cast<UInt128>(value);
}

std::optional<Int128> narrow(const UInt256& magnitude, bool negative) {
  if (magnitude >= UInt256{0, static_cast<UInt128>(powerOfTen(kMaxDigits))}) return std::nullopt;
  const auto value = static_cast<Int128>(magnitude.low);
  return negative ? -value : value;
}

UInt256 divideHalfUp(UInt256 dividend, UInt128 divisor) {
  const UInt128 remainder = dividend.divideBy(divisor);
  return dividend + UInt256{0, remainder >= divisor - remainder};
}

/// `±magnitude × 10^exponent`.
std::optional<Int128> shiftDigits(UInt256 magnitude, bool negative, int exponent) {
  if (magnitude == UInt256{}) return 0;
  if (exponent >= 0) {
    if (magnitude.high != 0 || exponent > kMaxDigits) return std::nullopt;
    return narrow(UInt256::product(magnitude.low, powerOfTen(exponent)), negative);
  }
  // Only the first digit that is dropped decides the rounding, so the others may be cut off.
  for (; - exponent > kMaxDigits; exponent += kMaxDigits)
    magnitude.divideBy(powerOfTen(kMaxDigits));
  return narrow(divideHalfUp(magnitude, powerOfTen(-exponent)), negative);
}

UInt256 magnitudeAtScale(Decimal value, int scale) {
  return UInt256::product(magnitudeOf(value.unscaled), powerOfTen(scale - value.scale));
}

struct Division {
  UInt256 quotient;
  UInt128 remainder;
};

/// Of the magnitudes, brought to one scale. At most one of the two is then past 128 bits.
Division divideAligned(Decimal a, Decimal b) {
  const int scale = std::max(a.scale, b.scale);
  UInt256 dividend = magnitudeAtScale(a, scale);
  const UInt256 divisor = magnitudeAtScale(b, scale);
  if (dividend < divisor) return {{}, dividend.low};
  const UInt128 remainder = dividend.divideBy(divisor.low);
  return {dividend, remainder};
}

}  // namespace

std::optional<Int128> rescaleDecimal(Decimal value, int scale) {
  return shiftDigits({0, magnitudeOf(value.unscaled)}, value.unscaled < 0, scale - value.scale);
}

std::optional<Int128> addDecimals(Decimal a, Decimal b, int scale) {
  const int exactScale = std::max(a.scale, b.scale);
  const UInt256 left = magnitudeAtScale(a, exactScale);
  const UInt256 right = magnitudeAtScale(b, exactScale);
  const int shift = scale - exactScale;
  if ((a.unscaled < 0) == (b.unscaled < 0)) return shiftDigits(left + right, a.unscaled < 0, shift);
  if (left < right) return shiftDigits(right - left, b.unscaled < 0, shift);
  return shiftDigits(left - right, a.unscaled < 0, shift);
}

std::optional<Int128> multiplyDecimals(Decimal a, Decimal b, int scale) {
  return shiftDigits(UInt256::product(magnitudeOf(a.unscaled), magnitudeOf(b.unscaled)),
                     (a.unscaled < 0) != (b.unscaled < 0), scale - a.scale - b.scale);
}

std::optional<Int128> divideDecimal(Int128 dividend, Int128 divisor, int scaleUp) {
  const bool negative = (dividend < 0) != (divisor < 0);
  const UInt128 by = magnitudeOf(divisor);
  if (scaleUp < 0) return shiftDigits({0, magnitudeOf(dividend) / by}, negative, scaleUp);
  const int firstStep = std::min(scaleUp, kMaxDigits);
  UInt256 scaled = UInt256::product(magnitudeOf(dividend), powerOfTen(firstStep));
  if (scaleUp == firstStep) return narrow(divideHalfUp(scaled, by), negative);
  // The dividend would pass 256 bits, so the quotient's last digits come from the remainder.
  const UInt128 secondFactor = powerOfTen(scaleUp - firstStep);
  const UInt128 remainder = scaled.divideBy(by);
  if (scaled.high != 0) return std::nullopt;
  const UInt256 lastDigits = divideHalfUp(UInt256::product(remainder, secondFactor), by);
  return narrow(UInt256::product(scaled.low, secondFactor) + lastDigits, negative);
}

WholeQuotient divideDecimalsToWhole(Decimal a, Decimal b) {
  const UInt256 quotient = divideAligned(a, b).quotient;
  const bool negative = (a.unscaled < 0) != (b.unscaled < 0);
  return {static_cast<int64_t>(negative ? -quotient.low : quotient.low),
          narrow(quotient, negative).has_value()};
}

Decimal remainderOfDecimals(Decimal a, Decimal b) {
  const auto magnitude = static_cast<Int128>(divideAligned(a, b).remainder);
  return {a.unscaled < 0 ? -magnitude : magnitude, std::max(a.scale, b.scale)};
}

template <class Floating>
Floating decimalToFloating(Decimal value) {
  constexpr bool kIsDouble = std::is_same_v<Floating, double>;
  constexpr int kExactPowers = kIsDouble ? 18 : 10;
  // One division of two exact numbers is rounded once, and so correctly.
  if (magnitudeOf(value.unscaled) >> std::numeric_limits<Floating>::digits == 0 &&
      value.scale <= kExactPowers) {
    return static_cast<Floating>(static_cast<int64_t>(value.unscaled)) /
           static_cast<Floating>(static_cast<int64_t>(powerOfTen(value.scale)));
  }
  const ShortText text = formatDecimal(value.unscaled, value.scale);
  if constexpr (kIsDouble) {
    return parseDouble(text.view()).value();
  } else {
    return parseFloat(text.view()).value();
  }
}

template float decimalToFloating(Decimal value);
template double decimalToFloating(Decimal value);

}  // namespace firesteel
