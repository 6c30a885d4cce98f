#include "io/csv/values.h"

#include <limits>

#include "io/csv/short_numbers.h"
#include "text/ascii.h"
#include "text/parse_number.h"
#include "text/time_zone.h"

namespace firesteel::csv {
namespace {

template <class Real, class Parse>
std::optional<Real> readReal(std::string_view text, const Parse& parse) {
  constexpr Real kInfinity = std::numeric_limits<Real>::infinity();
  if (text == "Inf") return kInfinity;
  if (text == "-Inf") return -kInfinity;
  std::string_view word = trimBlanks(text);
  takeSign(word);
  if (!word.empty() && isLetter(word[0]) && word != "NaN" && word != "Infinity")
    return std::nullopt;
  return parse(text);
}

/// Eight bytes matched against a pattern of `0` for any digit, and other characters for themselves.
class DigitPattern {
 public:
  consteval DigitPattern(const char (&pattern)[9]) {
    for (int index = 0; index < 8; ++index) {
      word_ |= static_cast<uint64_t>(pattern[index]) << 8 * index;
      if (pattern[index] != '0') literals_ |= uint64_t{0xff} << 8 * index;
    }
  }

  /// In each byte, the two-digit number that starts there.
  std::optional<uint64_t> pairsAt(const char* bytes) const {
    const uint64_t values = wordAt(bytes) ^ word_;
    if ((nonDigits(values) | (values & literals_)) != 0) return std::nullopt;
    return values * 10 + (values >> 8);
  }

 private:
  uint64_t word_ = 0;
  uint64_t literals_ = 0;
};

int32_t byteOf(uint64_t word, int index) {
  return static_cast<int32_t>(word >> 8 * index & 0xff);
}

/// Takes a point and one to six digits, if `text` starts with them.
int64_t takeMicros(std::string_view& text) {
  std::string_view rest = text;
  if (!take(rest, '.')) return 0;
  const std::string_view digits = takeDigits(rest);
  if (digits.empty() || digits.size() > 6) return 0;
  text = rest;
  int64_t micros = 0;
  for (size_t place = 0; place < 6; ++place) {
    micros = 10 * micros + (place < digits.size() ? digits[place] - '0' : 0);
  }
  return micros;
}

}  // namespace

std::optional<bool> readBoolean(std::string_view text) {
  if (equalsIgnoringCase(text, "true")) return true;
  if (equalsIgnoringCase(text, "false")) return false;
  return std::nullopt;
}

std::optional<int64_t> readLong(std::string_view text) {
  constexpr size_t kMostDigits = 19;
  // No branch on the sign, which in a column of hashes is a toss-up.
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative | text.starts_with('+'));
  while (text.size() > kMostDigits && text[0] == '0') text.remove_prefix(1);
  if (text.empty() || text.size() > kMostDigits) return std::nullopt;
  uint64_t magnitude = 0;
  for (; text.size() % 8 != 0; text.remove_prefix(1)) {
    if (!isDigit(text[0])) return std::nullopt;
    magnitude = 10 * magnitude + (text[0] - '0');
  }
  for (; !text.empty(); text.remove_prefix(8)) {
    const uint64_t values = digitValues(wordAt(text.data()));
    if (nonDigits(values) != 0) return std::nullopt;
    magnitude = 100'000'000 * magnitude + joinDigits(values);
  }
  if (magnitude > uint64_t{INT64_MAX} + negative) return std::nullopt;
  return static_cast<int64_t>((magnitude ^ -uint64_t{negative}) + negative);
}

std::optional<double> readDouble(std::string_view text) {
  return readReal<double>(text, parseDouble);
}

std::optional<float> readFloat(std::string_view text) {
  return readReal<float>(text, parseFloat);
}

std::optional<Int128> readDecimal(std::string_view text, const Type* type) {
  if (trimBlanks(text).size() != text.size()) return std::nullopt;
  if (text.find(',') == std::string_view::npos)
    return parseDecimal(text, type->precision, type->scale);
  std::string ungrouped(text);
  std::erase(ungrouped, ',');
  return parseDecimal(ungrouped, type->precision, type->scale);
}

std::optional<int32_t> readIsoDate(std::string_view text) {
  if (text.size() != 10) return std::nullopt;
  const auto front = DigitPattern("0000-00-").pairsAt(text.data());
  const auto back = DigitPattern("00-00-00").pairsAt(text.data() + 2);
  if (!front || !back) return std::nullopt;
  const CivilDate date{100 * byteOf(*front, 0) + byteOf(*back, 0), byteOf(*back, 3),
                       byteOf(*back, 6)};
  if (!isValidDate(date)) return std::nullopt;
  return static_cast<int32_t>(daysFromCivil(date));
}

std::optional<int64_t> readIsoTimestamp(std::string_view text, const TimeZoneRules& zone) {
  if (text.size() < 19 || (text[10] != ' ' && text[10] != 'T')) return std::nullopt;
  const auto days = readIsoDate(text.substr(0, 10));
  const auto clock = DigitPattern("00:00:00").pairsAt(text.data() + 11);
  if (!days || !clock) return std::nullopt;
  const int64_t hour = byteOf(*clock, 0);
  const int64_t minute = byteOf(*clock, 3);
  const int64_t second = byteOf(*clock, 6);
  if (hour > 23 || minute > 59 || second > 59) return std::nullopt;
  text.remove_prefix(19);
  const LocalTime local{*days,
                        ((hour * 60 + minute) * 60 + second) * kMicrosPerSecond + takeMicros(text)};
  if (text == "Z") return local.days * kMicrosPerDay + local.microsOfDay;
  return text.empty() ? toInstant(local, zone) : std::nullopt;
}

}  // namespace firesteel::csv
