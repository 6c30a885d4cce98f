// From a double to an integer as Java converts it. In C++ that is undefined when it does not fit.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

namespace firesteel {

/// Drops the fraction. NaN gives 0, and a value beyond the type gives its nearer end.
template <class T>
T saturate(double value) {
  using Limits = std::numeric_limits<T>;
  if (value >= static_cast<double>(Limits::max())) return Limits::max();
  if (value <= static_cast<double>(Limits::min())) return Limits::min();
  return std::isnan(value) ? 0 : static_cast<T>(value);
}

/// Spark's test compares doubles, so 2^63 passes as a long.
inline bool wholePartIsWithin(double value, int64_t min, int64_t max) {
  const double whole = std::trunc(value);
  return whole >= static_cast<double>(min) && whole <= static_cast<double>(max);
}

}  // namespace firesteel
