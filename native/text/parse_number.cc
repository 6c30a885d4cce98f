#include "text/parse_number.h"

#include <charconv>
#include <limits>

#include "text/ascii.h"

namespace firesteel {
namespace {

/// Java's `String.trim`, which unlike Spark's own trimming keeps the delete character.
std::string_view trimAsJava(std::string_view text) {
  return trimWhere(text, [](uint8_t byte) { return byte <= ' '; });
}

std::string_view withoutLeadingZeros(std::string_view digits) {
  return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
}

/// A signed number that is all of `text`. It stops growing once it is well past 32 bits.
std::optional<int64_t> parseExponent(std::string_view text) {
  constexpr int64_t kCeiling = int64_t{1} << 40;
  const bool negative = takeSign(text);
  const std::string_view digits = takeDigits(text);
  if (digits.empty() || !text.empty()) return std::nullopt;
  int64_t exponent = 0;
  for (const char digit : digits) exponent = std::min(kCeiling, 10 * exponent + (digit - '0'));
  return negative ? -exponent : exponent;
}

/// Whether a well-formed number that no floating type can hold is too large, and not too small.
bool isHuge(std::string_view number, bool isHex) {
  const size_t marker = std::min(number.find_first_of(isHex ? "pP" : "eE"), number.size());
  const auto point = static_cast<int64_t>(std::min(number.find('.'), marker));
  const auto firstDigit = static_cast<int64_t>(number.find_first_not_of("0."));
  const int64_t exponent =
      marker < number.size() ? parseExponent(number.substr(marker + 1)).value_or(0) : 0;
  return (point - firstDigit) * (isHex ? 4 : 1) + exponent > 0;
}

template <class T>
std::optional<T> parseMagnitude(std::string_view text) {
  const char suffix = toLowerAscii(text.back());
  if (suffix == 'd' || suffix == 'f') text.remove_suffix(1);
  const bool isHex = text.size() > 2 && text[0] == '0' && toLowerAscii(text[1]) == 'x';
  if (isHex) {
    text.remove_prefix(2);
    const size_t marker = text.find_first_not_of("0123456789abcdefABCDEF.");
    if (marker == text.npos || toLowerAscii(text[marker]) != 'p') return std::nullopt;
    if (!parseExponent(text.substr(marker + 1))) return std::nullopt;
  }
  T value{};
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(
      text.data(), end, value, isHex ? std::chars_format::hex : std::chars_format::general);
  if (error == std::errc::invalid_argument || stop != end) return std::nullopt;
  if (error == std::errc()) return value;
  return isHuge(text, isHex) ? std::numeric_limits<T>::infinity() : 0;
}

template <class T>
std::optional<T> parseFloating(std::string_view text) {
  text = trimAsJava(text);
  if (equalsIgnoringCase(text, "nan")) return std::numeric_limits<T>::quiet_NaN();
  const bool negative = takeSign(text);
  std::optional<T> magnitude;
  if (!text.empty() && (isDigit(text[0]) || text[0] == '.')) {
    magnitude = parseMagnitude<T>(text);
  } else if (equalsIgnoringCase(text, "inf") || equalsIgnoringCase(text, "infinity")) {
    magnitude = std::numeric_limits<T>::infinity();
  } else if (text == "NaN") {
    return std::numeric_limits<T>::quiet_NaN();
  }
  if (!magnitude) return std::nullopt;
  return negative ? -*magnitude : *magnitude;
}

}  // namespace

std::optional<bool> parseBoolean(std::string_view text) {
  text = trimBlanks(text);
  for (const std::string_view word : {"true", "t", "yes", "y", "1"}) {
    if (equalsIgnoringCase(text, word)) return true;
  }
  for (const std::string_view word : {"false", "f", "no", "n", "0"}) {
    if (equalsIgnoringCase(text, word)) return false;
  }
  return std::nullopt;
}

std::optional<int64_t> parseLong(std::string_view text, Fraction fraction) {
  constexpr size_t kMaxDigits = 19;
  text = trimBlanks(text);
  const bool negative = takeSign(text);
  if (text.empty()) return std::nullopt;
  const std::string_view digits = withoutLeadingZeros(takeDigits(text));
  if (fraction == Fraction::Truncated && take(text, '.')) takeDigits(text);
  if (!text.empty() || digits.size() > kMaxDigits) return std::nullopt;
  uint64_t magnitude = 0;
  for (const char digit : digits) magnitude = 10 * magnitude + (digit - '0');
  if (magnitude > uint64_t{INT64_MAX} + negative) return std::nullopt;
  return static_cast<int64_t>(negative ? -magnitude : magnitude);
}

std::optional<double> parseDouble(std::string_view text) {
  return parseFloating<double>(text);
}

std::optional<float> parseFloat(std::string_view text) {
  return parseFloating<float>(text);
}

int64_t DecimalText::precision() const {
  return std::max<int64_t>(1, static_cast<int64_t>(whole.size() + fraction.size()));
}

std::optional<Int128> DecimalText::unscaled(int targetPrecision, int targetScale) const {
  if (whole.empty() && fraction.empty()) return 0;
  const int64_t kept = precision() - scale + targetScale;
  if (kept > targetPrecision) return std::nullopt;
  if (kept < 0) return 0;
  const auto digitAt = [this](size_t position) {
    if (position < whole.size()) return whole[position] - '0';
    position -= whole.size();
    return position < fraction.size() ? fraction[position] - '0' : 0;
  };
  Int128 magnitude = 0;
  bool allNines = true;
  for (int64_t position = 0; position < kept; ++position) {
    const int digit = digitAt(position);
    magnitude = 10 * magnitude + digit;
    allNines &= digit == 9;
  }
  if (digitAt(kept) >= 5) {
    if (allNines && kept == targetPrecision) return std::nullopt;
    ++magnitude;
  }
  return negative ? -magnitude : magnitude;
}

std::optional<DecimalText> scanDecimal(std::string_view text) {
  text = trimAsJava(text);
  DecimalText number;
  number.negative = takeSign(text);
  number.whole = takeDigits(text);
  if (take(text, '.')) number.fraction = takeDigits(text);
  if (number.whole.empty() && number.fraction.empty()) return std::nullopt;
  number.scale = static_cast<int64_t>(number.fraction.size());
  if (!text.empty()) {
    if (toLowerAscii(text[0]) != 'e') return std::nullopt;
    const std::optional<int64_t> exponent = parseExponent(text.substr(1));
    if (!exponent) return std::nullopt;
    number.scale -= *exponent;
    if (std::abs(number.scale) > INT32_MAX) return std::nullopt;
  }
  number.whole = withoutLeadingZeros(number.whole);
  if (number.whole.empty()) number.fraction = withoutLeadingZeros(number.fraction);
  return number;
}

std::optional<Int128> parseDecimal(std::string_view text, int precision, int scale) {
  const std::optional<DecimalText> number = scanDecimal(text);
  return number ? number->unscaled(precision, scale) : std::nullopt;
}

}  // namespace firesteel
