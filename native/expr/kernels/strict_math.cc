// The methods and coefficients are those that the Java specification takes from Sun's fdlibm.
#include "expr/kernels/strict_math.h"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

namespace firesteel {
namespace {

/// ln 2 in two parts, of which the first times a small integer is exact.
constexpr double kLn2High = 6.93147180369123816490e-01;
constexpr double kLn2Low = 1.90821492927058770002e-10;

/// The sign, exponent and first 20 bits of fraction, by which the methods choose their cases.
uint32_t highWord(double x) {
  return static_cast<uint32_t>(std::bit_cast<uint64_t>(x) >> 32);
}

/// `x * (c[0] + x * (c[1] + …))`
template <size_t Count>
double series(double x, const std::array<double, Count>& coefficients) {
  double sum = 0;
  for (size_t i = Count; i-- > 0;) sum = x * (coefficients[i] + sum);
  return sum;
}

/// `mantissa × 2^exponent`, with a mantissa from 1 up to 2.
struct Binary {
  double mantissa;
  int exponent;
};

Binary split(double x) {
  int exponent = 0;
  const double half = std::frexp(x, &exponent);
  return {2 * half, exponent - 1};
}

}  // namespace

double strictExp(double x) noexcept {
  constexpr std::array kCoefficients{1.66666666666666019037e-01, -2.77777777770155933842e-03,
                                     6.61375632143793436117e-05, -1.65339022054652515390e-06,
                                     4.13813679705723846039e-08};
  constexpr double kInverseOfLn2 = 1.44269504088896338700e+00;
  constexpr uint32_t kTiny = 0x3e300000;
  constexpr uint32_t kHalfOfLn2 = 0x3fd62e42;
  constexpr uint32_t kThreeHalvesOfLn2 = 0x3ff0a2b2;
  if (x > 7.09782712893383973096e+02) return std::numeric_limits<double>::infinity();
  if (x < -7.45133219101941108420e+02) return 0;
  const uint32_t size = highWord(std::abs(x));
  if (size < kTiny || std::isnan(x)) return 1 + x;
  // x is `power` × ln 2 and a small rest.
  double power = 0;
  if (size >= kThreeHalvesOfLn2) {
    power = std::trunc(kInverseOfLn2 * x + std::copysign(0.5, x));
  } else if (size > kHalfOfLn2) {
    power = std::copysign(1.0, x);
  }
  const double high = x - power * kLn2High;
  const double low = power * kLn2Low;
  const double rest = high - low;
  const double curve = rest - series(rest * rest, kCoefficients);
  return std::ldexp(1 - ((low - rest * curve / (2 - curve)) - high), static_cast<int>(power));
}

double strictLog(double x) noexcept {
  constexpr std::array kEven{3.999999999940941908e-01, 2.222219843214978396e-01,
                             1.531383769920937332e-01};
  constexpr double kFirstOdd = 6.666666666666735130e-01;
  constexpr std::array kOtherOdd{2.857142874366239149e-01, 1.818357216161805012e-01,
                                 1.479819860511658591e-01};
  if (!std::isfinite(x)) return x;
  const auto [mantissa, exponent] = split(x);
  const uint32_t fraction = highWord(mantissa) & 0xfffff;
  const bool isPastRootOfTwo = fraction >= 0x6a09c;
  const double power = exponent + (isPastRootOfTwo ? 1 : 0);
  // x is 2^power × (1 + rest).
  const double rest = (isPastRootOfTwo ? mantissa / 2 : mantissa) - 1;
  const double high = power * kLn2High;
  const double low = power * kLn2Low;
  if (((fraction + 2) & 0xfffff) < 3) {
    return high - ((rest * rest * (0.5 - 0.33333333333333333 * rest) - low) - rest);
  }
  const double ratio = rest / (2 + rest);
  const double square = ratio * ratio;
  const double fourth = square * square;
  const double tail = square * (kFirstOdd + series(fourth, kOtherOdd)) + series(fourth, kEven);
  if (fraction < 0x6147a || fraction > 0x6b851)
    return high - ((ratio * (rest - tail) - low) - rest);
  const double halfSquare = 0.5 * rest * rest;
  return high - ((halfSquare - (ratio * (halfSquare + tail) + low)) - rest);
}

double strictLog10(double x) noexcept {
  constexpr double kInverseOfLn10 = 4.34294481903251816668e-01;
  constexpr double kLog10Of2High = 3.01029995663611771306e-01;
  constexpr double kLog10Of2Low = 3.69423907715893078616e-13;
  if (!std::isfinite(x)) return x;
  const auto [mantissa, exponent] = split(x);
  const double power = exponent < 0 ? exponent + 1 : exponent;
  const double rest = strictLog(exponent < 0 ? mantissa / 2 : mantissa);
  return (power * kLog10Of2Low + kInverseOfLn10 * rest) + power * kLog10Of2High;
}

}  // namespace firesteel
