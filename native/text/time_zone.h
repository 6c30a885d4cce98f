// Between instants and wall clocks, as java.time converts them. A wall-clock time that a change of
// offset skips or repeats is read with the offset from before the change: 02:30 in a skipped hour
// becomes 03:30, and a repeated time is its first occurrence.
#pragma once

#include <optional>

#include "runtime/query.h"
#include "text/calendar.h"

namespace firesteel {

/// Seconds ahead of UTC at an instant, given in seconds from the epoch.
int32_t offsetAt(const TimeZoneRules& zone, int64_t epochSeconds);

LocalTime toLocalTime(int64_t micros, const TimeZoneRules& zone);

/// Microseconds from the epoch, or nothing if they do not fit in 64 bits.
std::optional<int64_t> toInstant(const LocalTime& local, const TimeZoneRules& zone);
std::optional<int64_t> toInstant(const LocalTime& local, int32_t offsetSeconds);

/// The first instant of a day, which is the end of the gap if midnight is skipped.
std::optional<int64_t> startOfDay(int32_t days, const TimeZoneRules& zone);

}  // namespace firesteel
