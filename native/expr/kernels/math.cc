// Functions of doubles. A logarithm of zero or less is null in Spark, in every mode.
#include <cmath>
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

constexpr KernelEntry kKernels[] = {
    // Powers.
    {"sqrt", rowKernel<squareRoot>},
    {"exp", rowKernel<strictExp>},
    {"pow", rowKernel<strictPow>},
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
