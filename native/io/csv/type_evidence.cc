#include "io/csv/type_evidence.h"

#include <charconv>
#include <cmath>

#include "io/csv/short_numbers.h"
#include "io/csv/values.h"
#include "text/ascii.h"
#include "text/parse_datetime.h"
#include "text/parse_number.h"

namespace firesteel::csv {
namespace {

/// Every number of this many digits survives being a double.
constexpr size_t kSafeDoubleDigits = 15;
/// Programs print doubles with up to this many.
constexpr size_t kPrintedDoubleDigits = 17;

/// The digits of a number, without its point, its exponent and the zeros at each end.
std::string significantDigits(std::string_view number) {
  std::string digits;
  std::ranges::copy_if(number.substr(0, number.find_first_of("eE")), std::back_inserter(digits),
                       isDigit);
  return std::string(trimWhere(digits, [](uint8_t byte) { return byte == '0'; }));
}

/// Whether the nearest double, printed with as many digits, gives the same ones. It does for what
/// `printf("%.18e")` wrote, and not for a serial number.
bool printsBackAlike(std::string_view number, size_t trustedDigits) {
  constexpr size_t kMostDigits = 100;
  const std::string digits = significantDigits(number);
  if (digits.size() <= trustedDigits) return true;
  const std::optional<double> value = parseDouble(number);
  if (!value || digits.size() > kMostDigits) return false;
  std::array<char, kMostDigits + 16> printed;
  const char* end =
      std::to_chars(printed.begin(), printed.end(), *value, std::chars_format::scientific,
                    static_cast<int>(digits.size() - 1))
          .ptr;
  return significantDigits({printed.data(), static_cast<size_t>(end - printed.data())}) == digits;
}

bool isNonFiniteWord(std::string_view text) {
  std::string_view word = trimBlanks(text);
  takeSign(word);
  return !word.empty() && isLetter(word[0]) && readDouble(text);
}

/// The parts of `-12.5e3`, with perhaps blanks around it.
struct Numeral {
  std::string_view whole;
  std::string_view fraction;
  bool hasExponent = false;
  /// A sign and digits, and nothing else.
  bool isWhole = false;
};

std::optional<Numeral> scanNumeral(std::string_view text) {
  std::string_view rest = trimWhere(text, [](uint8_t byte) { return byte <= ' '; });
  const bool isBare = rest.size() == text.size();
  takeSign(rest);
  Numeral numeral;
  numeral.whole = takeDigits(rest);
  numeral.isWhole = isBare && rest.empty();
  if (take(rest, '.')) numeral.fraction = takeDigits(rest);
  if (numeral.whole.empty() && numeral.fraction.empty()) return std::nullopt;
  numeral.hasExponent = take(rest, 'e') || take(rest, 'E');
  if (numeral.hasExponent) {
    takeSign(rest);
    if (takeDigits(rest).empty()) return std::nullopt;
  }
  return rest.empty() ? std::optional(numeral) : std::nullopt;
}

bool survivesAsDouble(std::string_view text, const Numeral& numeral) {
  const size_t digits = numeral.whole.size() + numeral.fraction.size();
  if (numeral.hasExponent || digits > std::numeric_limits<double>::max_exponent10 - 1) {
    const double value = parseDouble(text).value_or(INFINITY);
    if (std::isinf(value) || (value == 0 && !significantDigits(text).empty())) return false;
  }
  const bool looksComputed = numeral.hasExponent || !numeral.fraction.empty();
  const size_t trusted = looksComputed ? kPrintedDoubleDigits : kSafeDoubleDigits;
  return digits - (numeral.whole == "0") <= trusted || printsBackAlike(text, trusted);
}

/// Has a year of four digits, a month and a day, and no part of a microsecond.
bool isFaithfulTimestamp(std::string_view text, const TimeZoneRules& zone) {
  std::string_view rest = trimBlanks(text);
  if (takeDigits(rest).size() != 4 || !take(rest, '-')) return false;
  if (takeDigits(rest).empty() || !take(rest, '-') || takeDigits(rest).empty()) return false;
  if (const size_t point = rest.find('.'); point != std::string_view::npos) {
    rest.remove_prefix(point + 1);
    if (takeDigits(rest).find_first_not_of('0', 6) != std::string_view::npos) return false;
  }
  try {
    return parseTimestamp(text, zone).has_value();
  } catch (const Error&) {
    return false;  // It names a zone such as Europe/Paris, which the parser does not support.
  }
}

template <class IsUnusual>
bool flagWhere(const Cells& cells, Tile<uint64_t>& flags, IsUnusual isUnusual) {
  return vectorized([&cells, &flags, isUnusual, count = cells.count] {
    uint64_t any = 0;
    for (size_t index = 0; index < count; ++index) {
      const uint64_t flag = isUnusual(cells.low[index], cells.high[index], cells.sizes[index]);
      any |= flag & ~cells.isNull[index];
      flags[index] = flag;
    }
    return any != 0;
  });
}

}  // namespace

void TypeEvidence::add(const Cells& cells, const Settings& settings) {
  Tile<uint64_t> flags;
  if (!settings.fastPaths || seen_ == 0 || !hasOnly(kNumbers)) {
    flags.fill(1);
  } else if (!flagUnusual(cells, flags)) {
    return;
  }
  cells.forEachFlagged(flags, [&](size_t index) {
    if (cells.sizes[index] > 0) seen_ |= classify(cells[index], settings.timeZone);
    return !isText();
  });
}

/// In a column of numbers, flags the cells that might widen its type, and tells if there are any.
bool TypeEvidence::flagUnusual(const Cells& cells, Tile<uint64_t>& flags) const {
  if (seen_ & kDouble) {
    return flagWhere(cells, flags, [](uint64_t low, uint64_t high, uint64_t size) {
      const ShortDecimal number(low, high, size);
      return number.isOther | number.hasLeadingZero;
    });
  }
  return flagWhere(cells, flags, [](uint64_t low, uint64_t, uint64_t size) {
    const ShortInteger number(low, size);
    return number.isOther | number.hasLeadingZero;
  });
}

uint16_t TypeEvidence::classify(std::string_view text, const TimeZoneRules& zone) {
  if (text.size() > 4 && text[4] == '-') {
    if (readIsoTimestamp(text, zone)) return kTimestamp;
    if (readIsoDate(text)) return kDate;
  }
  if (const std::optional<Numeral> numeral = scanNumeral(text)) {
    if (numeral->whole.size() > 1 && numeral->whole[0] == '0') return kText;
    if (numeral->isWhole) return classifyWholeNumber(text, numeral->whole.size());
    return survivesAsDouble(text, *numeral) ? kDouble : kText;
  }
  if (readBoolean(text).has_value()) return kBoolean;
  if (isNonFiniteWord(text)) return kDouble;
  return isFaithfulTimestamp(text, zone) ? kTimestamp : kText;
}

uint16_t TypeEvidence::classifyWholeNumber(std::string_view text, size_t digits) {
  if (digits > Type::kMaxPrecision) return kText;
  const bool isBeyondDouble = digits > kSafeDoubleDigits && !(seen_ & kBeyondDouble) &&
                              !printsBackAlike(text, kSafeDoubleDigits);
  const uint16_t caveat = isBeyondDouble ? kBeyondDouble : 0;
  if (const std::optional<int64_t> value = readLong(text)) {
    return caveat | (std::in_range<int32_t>(*value) ? kInteger : kLong);
  }
  decimalDigits_ = std::max(decimalDigits_, digits);
  return caveat | kDecimal;
}

void TypeEvidence::merge(const TypeEvidence& other) {
  seen_ |= other.seen_;
  decimalDigits_ = std::max(decimalDigits_, other.decimalDigits_);
}

bool TypeEvidence::isText() const {
  if (hasOnly(kNumbers)) return (seen_ & kDouble) && (seen_ & kBeyondDouble);
  return !hasOnly(kTimes) && !hasOnly(kBoolean);
}

std::string TypeEvidence::type() const {
  if (seen_ == 0 || isText()) return "string";
  if (seen_ & kBoolean) return "boolean";
  if (seen_ & kTimestamp) return "timestamp";
  if (seen_ & kDate) return "date";
  if (seen_ & kDouble) return "double";
  if (seen_ & kDecimal) return "decimal(" + std::to_string(decimalDigits_) + ",0)";
  return seen_ & kLong ? "bigint" : "int";
}

}  // namespace firesteel::csv
