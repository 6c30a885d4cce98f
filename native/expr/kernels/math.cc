// Functions of doubles. A logarithm of zero or less is null in Spark, in every mode.
// They come from the C library, whose last digit can differ from that of Java's StrictMath.
#include <cmath>
#include <numbers>

#include "expr/kernels/registry.h"
#include "expr/row_kernel.h"

namespace firesteel {
namespace {

double squareRoot(double x) noexcept {
  return std::sqrt(x);
}

double exponential(double x) noexcept {
  return std::exp(x);
}

double power(double base, double exponent) noexcept {
  if (exponent == 2) return base * base;
  // C makes these 1, and Java does not.
  if (std::abs(base) == 1 && !std::isfinite(exponent)) return NAN;
  return std::pow(base, exponent);
}

std::optional<double> naturalLog(double x) noexcept {
  return x <= 0 ? std::nullopt : std::optional(std::log(x));
}

std::optional<double> decimalLog(double x) noexcept {
  return x <= 0 ? std::nullopt : std::optional(std::log10(x));
}

/// Spark divides, so `log2(2^29)` is a little over 29.
std::optional<double> binaryLog(double x) noexcept {
  return x <= 0 ? std::nullopt : std::optional(std::log(x) / std::numbers::ln2);
}

constexpr KernelEntry kKernels[] = {
    // Powers.
    {"sqrt", rowKernel<squareRoot>},
    {"exp", rowKernel<exponential>},
    {"pow", rowKernel<power>},
    // Logarithms.
    {"ln", rowKernel<naturalLog>},
    {"log10", rowKernel<decimalLog>},
    {"log2", rowKernel<binaryLog>},
};

}  // namespace

KernelTable mathKernels() {
  return kKernels;
}

}  // namespace firesteel
