// Functions of doubles. A logarithm of zero or less is null in Spark, in every mode.
#include <cmath>
#include <limits>
#include <numbers>

#include "expr/kernels/registry.h"
#include "expr/kernels/strict_math.h"
#include "expr/row_kernel.h"

namespace firesteel {
namespace {

double squareRoot(double x) noexcept {
  return std::sqrt(x);
}

std::optional<double> naturalLog(double x) noexcept {
  return x <= 0 ? std::nullopt : std::optional(strictLog(x));
}

std::optional<double> decimalLog(double x) noexcept {
  return x <= 0 ? std::nullopt : std::optional(strictLog10(x));
}

/// Spark divides, so `log2(2^29)` is a little over 29.
std::optional<double> binaryLog(double x) noexcept {
  return x <= 0 ? std::nullopt : std::optional(strictLog(x) / std::numbers::ln2);
}

double power(double base, double exponent) noexcept {
  if (exponent == 2) return base * base;
  // C makes these 1, and Java NaN.
  if (std::abs(base) == 1 && !std::isfinite(exponent)) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  return std::pow(base, exponent);
}

constexpr KernelEntry kKernels[] = {
    {"sqrt", rowKernel<squareRoot>},  {"exp", rowKernel<strictExp>},  {"ln", rowKernel<naturalLog>},
    {"log10", rowKernel<decimalLog>}, {"log2", rowKernel<binaryLog>}, {"pow", rowKernel<power>},
};

}  // namespace

KernelTable mathKernels() {
  return kKernels;
}

}  // namespace firesteel
