#include "text/time_zone.h"

#include <algorithm>

#include "column/type.h"

namespace firesteel {
namespace {

constexpr int32_t kLastTableYear = 2100;

constexpr int64_t startOfYear(int32_t year) {
  return daysFromCivil({year, 1, 1});
}

/// For a time past the table, the same time in the latest year that has the same calendar.
int64_t withinTable(const TimeZoneRules& zone, int64_t seconds) {
  if (seconds < startOfYear(kLastTableYear + 1) * kSecondsPerDay) return seconds;
  const bool stillChanges = !zone.transitions.empty() &&
                            zone.transitions.back() >= startOfYear(kLastTableYear) * kSecondsPerDay;
  if (!stillChanges) return seconds;
  const auto days = static_cast<int32_t>(std::min<int64_t>(seconds / kSecondsPerDay, INT32_MAX));
  const int32_t year = civilFromDays(days).year;
  int32_t twin = kLastTableYear;
  while (isLeapYear(twin) != isLeapYear(year) ||
         weekdayOf(startOfYear(twin)) != weekdayOf(startOfYear(year))) {
    --twin;
  }
  return seconds - (startOfYear(year) - startOfYear(twin)) * kSecondsPerDay;
}

/// The number of the offset with which to read a wall-clock time that is within the table.
size_t periodOfLocal(const TimeZoneRules& zone, int64_t localSeconds) {
  const auto isPast = [&](const int64_t& transition) {
    const size_t period = &transition - zone.transitions.data();
    return transition + std::max(zone.offsets[period], zone.offsets[period + 1]) <= localSeconds;
  };
  return std::ranges::partition_point(zone.transitions, isPast) - zone.transitions.begin();
}

}  // namespace

int32_t offsetAt(const TimeZoneRules& zone, int64_t epochSeconds) {
  if (zone.transitions.empty()) return zone.offsets[0];
  const auto next = std::ranges::upper_bound(zone.transitions, withinTable(zone, epochSeconds));
  return zone.offsets[next - zone.transitions.begin()];
}

LocalTime toLocalTime(int64_t micros, const TimeZoneRules& zone) {
  const int64_t utcSeconds = floorDivide(micros, kMicrosPerSecond);
  const int64_t seconds = utcSeconds + offsetAt(zone, utcSeconds);
  return {floorDivide(seconds, kSecondsPerDay),
          floorModulo(seconds, kSecondsPerDay) * kMicrosPerSecond +
              floorModulo(micros, kMicrosPerSecond)};
}

std::optional<int64_t> toInstant(const LocalTime& local, int32_t offsetSeconds) {
  const Int128 micros =
      Int128{local.days} * kMicrosPerDay + (local.microsOfDay - offsetSeconds * kMicrosPerSecond);
  if (micros < INT64_MIN || micros > INT64_MAX) return std::nullopt;
  return static_cast<int64_t>(micros);
}

std::optional<int64_t> toInstant(const LocalTime& local, const TimeZoneRules& zone) {
  if (zone.transitions.empty()) return toInstant(local, zone.offsets[0]);
  const int64_t seconds = local.days * kSecondsPerDay + local.microsOfDay / kMicrosPerSecond;
  return toInstant(local, zone.offsets[periodOfLocal(zone, withinTable(zone, seconds))]);
}

std::optional<int64_t> startOfDay(int32_t days, const TimeZoneRules& zone) {
  const int64_t midnight = withinTable(zone, days * kSecondsPerDay);
  const size_t period = periodOfLocal(zone, midnight);
  int64_t offset = zone.offsets[period];
  if (period < zone.transitions.size()) {
    offset = std::max(offset, midnight - zone.transitions[period]);
  }
  return toInstant({days, 0}, static_cast<int32_t>(offset));
}

}  // namespace firesteel
