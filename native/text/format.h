// Values as Spark prints them. The text is returned by value in a small buffer, so a loop over a
// column allocates nothing.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "column/type.h"
#include "text/time_zone.h"

namespace firesteel {

/// Has room for any number, date or timestamp.
class ShortText {
 public:
  std::string_view view() const { return {bytes_.data(), size_}; }
  std::string string() const { return std::string(view()); }

  void append(char byte) { bytes_[size_++] = byte; }
  void append(std::string_view text) {
    for (const char byte : text) append(byte);
  }

 private:
  std::array<char, 48> bytes_;
  size_t size_ = 0;
};

ShortText formatLong(int64_t value);

/// As Java: the shortest digits that read back the same, as `0.001` or `1.0E-4`, `1.0E7`.
ShortText formatDouble(double value);
ShortText formatFloat(float value);

/// `Scientific` is BigDecimal's `toString`, which writes a value below 10^-6 as `1E-7`.
enum class DecimalNotation : uint8_t { Plain, Scientific };
ShortText formatDecimal(Int128 unscaled, int scale,
                        DecimalNotation notation = DecimalNotation::Plain);

/// `2024-02-29`. A year past 9999 has a plus sign.
ShortText formatDate(int32_t days);
/// `2024-02-29 13:05:00.25`, with no zeros at the end of the fraction.
ShortText formatTimestamp(int64_t micros, const TimeZoneRules& zone);

}  // namespace firesteel
