// Booleans and numbers from text, as Spark's casts read them. Each parser ignores spaces and
// control characters at both ends, and gives nothing for text that is not a value of its type.
#pragma once

#include <optional>
#include <string_view>

#include "column/type.h"

namespace firesteel {

/// `t`, `true`, `y`, `yes`, `1` and their opposites, in any case.
std::optional<bool> parseBoolean(std::string_view text);

/// What to make of `1.9` as an integer: ANSI mode rejects it, and legacy mode reads 1.
enum class Fraction : uint8_t { Rejected, Truncated };

/// For a narrower type, check the result's range.
std::optional<int64_t> parseLong(std::string_view text, Fraction fraction = Fraction::Rejected);

/// Java's grammar, which has `1e3`, `1.5d`, `2f` and `0x1p4`; and `inf`, `infinity` and `nan` in
/// any case. A number too large for the type is infinite.
std::optional<double> parseDouble(std::string_view text);
std::optional<float> parseFloat(std::string_view text);

/// Java's BigDecimal grammar: a sign, digits with at most one point, and an exponent.
struct DecimalText {
  bool negative = false;
  /// The digits on each side of the point, without the zeros that lead the number.
  std::string_view whole;
  std::string_view fraction;
  /// The value is all those digits, as one integer, over 10^scale. It may be negative.
  int64_t scale = 0;

  /// As BigDecimal counts it, so 1 for zero.
  int64_t precision() const;
  /// Rounded HALF_UP to `targetScale`; nothing if that takes more than `targetPrecision` digits.
  std::optional<Int128> unscaled(int targetPrecision, int targetScale) const;
};

std::optional<DecimalText> scanDecimal(std::string_view text);

/// The unscaled value, or nothing if the text is malformed or the value too large.
std::optional<Int128> parseDecimal(std::string_view text, int precision, int scale);

}  // namespace firesteel
