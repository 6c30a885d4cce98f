// The methods and coefficients are those that the Java specification takes from Sun's fdlibm.
#include "expr/kernels/strict_math.h"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>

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

/// For a small `x`, the `c` with which e^x is `1 + x + x c / (2 - c)`.
double expCurve(double x) {
  constexpr std::array kCoefficients{1.66666666666666019037e-01, -2.77777777770155933842e-03,
                                     6.61375632143793436117e-05, -1.65339022054652515390e-06,
                                     4.13813679705723846039e-08};
  return x - series(x * x, kCoefficients);
}

/// A number as a sum. The head has so few bits that the product of two heads is exact.
struct Extended {
  double head;
  double tail;
};

double headOf(double x) {
  return std::bit_cast<double>(uint64_t{highWord(x)} << 32);
}

/// ln(mantissa / centre) × 3/2, by the series in (mantissa - centre) / (mantissa + centre).
Extended scaledLogNear(double mantissa, double centre) {
  constexpr double kFirst = 5.99999999999994648725e-01;
  constexpr std::array kOthers{4.28571428578550184252e-01, 3.33333329818377432918e-01,
                               2.72728123808534006489e-01, 2.30660745775561754067e-01,
                               2.06975017800338417784e-01};
  const double difference = mantissa - centre;
  const double inverse = 1 / (mantissa + centre);
  const double ratio = difference * inverse;
  const double ratioHead = headOf(ratio);
  const uint64_t sumBits =
      (highWord(mantissa) >> 1 | 0x20000000) + (centre == 1 ? 0x80000 : 0xc0000);
  const auto sumHead = std::bit_cast<double>(sumBits << 32);
  const double sumTail = mantissa - (sumHead - centre);
  const double ratioTail = inverse * ((difference - ratioHead * sumHead) - ratioHead * sumTail);
  const double square = ratio * ratio;
  const double small =
      square * square * (kFirst + series(square, kOthers)) + ratioTail * (ratioHead + ratio);
  const double factorHead = headOf(3 + ratioHead * ratioHead + small);
  const double factorTail = small - ((factorHead - 3) - ratioHead * ratioHead);
  const double exact = ratioHead * factorHead;
  const double rest = ratioTail * factorHead + factorTail * ratio;
  const double head = headOf(exact + rest);
  return {head, rest - (head - exact)};
}

Extended extendedLog2(double x) {
  constexpr double kFactor = 9.61796693925975554329e-01;  // 2 / (3 ln 2)
  constexpr Extended kSplitFactor{9.61796700954437255859e-01, -7.02846165095275826516e-09};
  constexpr Extended kLog2OfThreeHalves{5.84962487220764160156e-01, 1.35003920212974897128e-08};
  const auto [mantissa, exponent] = split(x);
  const uint32_t fraction = highWord(mantissa) & 0xfffff;
  const bool isNearTwo = fraction >= 0xbb67a;
  const bool isNearThreeHalves = !isNearTwo && fraction > 0x3988e;
  const Extended near =
      scaledLogNear(isNearTwo ? mantissa / 2 : mantissa, isNearThreeHalves ? 1.5 : 1);
  const Extended offset = isNearThreeHalves ? kLog2OfThreeHalves : Extended{0, 0};
  const double whole = exponent + (isNearTwo ? 1 : 0);
  const double exact = kSplitFactor.head * near.head;
  const double rest = kSplitFactor.tail * near.head + near.tail * kFactor + offset.tail;
  const double head = headOf(exact + rest + offset.head + whole);
  return {head, rest - (head - whole - offset.head - exact)};
}

double extendedExp2(Extended x) {
  constexpr Extended kSplitLn2{6.93147182464599609375e-01, -1.90465429995776804525e-09};
  const double rough = headOf(x.head + x.tail);
  const double whole = std::abs(rough) > 0.5 ? std::round(rough) : 0;
  const double fraction = x.head - whole;
  const double head = headOf(x.tail + fraction);
  const double exact = head * kSplitLn2.head;
  const double rest = (x.tail - (head - fraction)) * std::numbers::ln2 + head * kSplitLn2.tail;
  const double power = exact + rest;
  const double lost = rest - (power - exact);
  const double curve = expCurve(power);
  const double correction = power * curve / (curve - 2) - (lost + power * lost);
  return std::ldexp(1 - (correction - power), static_cast<int>(whole));
}

}  // namespace

double strictExp(double x) noexcept {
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
  const double curve = expCurve(rest);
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

double strictPow(double base, double exponent) noexcept {
  if (exponent == 2) return base * base;
  if (exponent == 1) return base;
  if (exponent == -1) return 1 / base;
  const double size = std::abs(base);
  // C makes these 1.
  if (size == 1 && !std::isfinite(exponent)) return std::numeric_limits<double>::quiet_NaN();
  const bool isReal = base > 0 || (base < 0 && exponent == std::trunc(exponent));
  if (!isReal || !std::isfinite(base) || !(std::abs(exponent) <= 0x1p31)) {
    return std::pow(base, exponent);
  }
  if (exponent == 0.5) return std::sqrt(base);
  const Extended log = extendedLog2(size);
  const double head = headOf(exponent);
  const Extended product{head * log.head, (exponent - head) * log.head + exponent * log.tail};
  const double bits = product.head + product.tail;
  if (bits >= 1024 || bits <= -1075) return std::pow(base, exponent);
  const double magnitude = extendedExp2(product);
  return base < 0 && std::fmod(exponent, 2) != 0 ? -magnitude : magnitude;
}

}  // namespace firesteel
