// Dates and timestamps from text, as Spark's casts read them when no pattern is given. Both ignore
// spaces and control characters at the ends, and give nothing for text that is not such a value.
#pragma once

#include <optional>
#include <string_view>

#include "text/time_zone.h"

namespace firesteel {

/// `[+-]yyyy[-[m]m[-[d]d]]`, in days. After a whole date, a space or `T` and all else is ignored.
std::optional<int32_t> parseDate(std::string_view text);

struct TimestampText {
  /// `days` is 0 when the text has no date.
  LocalTime local;
  /// False for a bare time such as `12:30`, which means today.
  bool hasDate = true;
  bool hasTime = false;
  /// From `Z`, `+01:00`, `UTC-8` and the like, in seconds.
  std::optional<int32_t> offset;
};

/// A date as above; then a space or `T` and `[h]h[:[m]m[:[s]s[.fraction][zone]]]`; or that time
/// alone. Throws an "unsupported" error if the zone is a region, such as `Europe/Paris`.
std::optional<TimestampText> scanTimestamp(std::string_view text);

/// In microseconds. `zone` applies where the text has no offset.
std::optional<int64_t> toInstant(const TimestampText& text, const TimeZoneRules& zone);
std::optional<int64_t> parseTimestamp(std::string_view text, const TimeZoneRules& zone);

}  // namespace firesteel
