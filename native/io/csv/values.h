// One cell as a value of a type. Spark's CSV reader is stricter than its casts, and these follow
// it: ` 1` is no integer, `yes` no boolean and `nan` no double. Each gives nothing for text that is
// not such a value.
#pragma once

#include <optional>
#include <string_view>

#include "column/type.h"
#include "runtime/query.h"

namespace firesteel::csv {

std::optional<bool> readBoolean(std::string_view text);
std::optional<int64_t> readLong(std::string_view text);
std::optional<double> readDouble(std::string_view text);
std::optional<float> readFloat(std::string_view text);
/// Commas are ignored, as in Spark.
std::optional<Int128> readDecimal(std::string_view text, const Type* type);

/// Exactly `yyyy-MM-dd`, in days.
std::optional<int32_t> readIsoDate(std::string_view text);
/// Such a date, a space or `T`, `HH:mm:ss`, up to six decimals and perhaps `Z`, in microseconds.
std::optional<int64_t> readIsoTimestamp(std::string_view text, const TimeZoneRules& zone);

}  // namespace firesteel::csv
