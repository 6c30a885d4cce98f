// Functions that give the same bits as Java's StrictMath, which Spark calls. The C library's differ
// from them in the last digit, and by platform: Spark's `exp(1)` is 2.7182818284590455, while the
// nearest double to e prints as 2.718281828459045. So the order of every operation here matters.
#pragma once

namespace firesteel {

double strictExp(double x) noexcept;
double strictPow(double base, double exponent) noexcept;

/// `x` is positive or NaN.
double strictLog(double x) noexcept;
double strictLog10(double x) noexcept;

}  // namespace firesteel
