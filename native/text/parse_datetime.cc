#include "text/parse_datetime.h"

#include <chrono>

#include "runtime/error.h"
#include "text/ascii.h"
#include "text/quote.h"

namespace firesteel {
namespace {

/// The regions that Java knows by a name with no slash in it. Any other word is not a zone at all.
constexpr std::string_view kRegionsWithoutSlash =
    " ACT AET AGT ART AST BET BST CAT CET CNT CST CST6CDT CTT Cuba EAT ECT EET EST EST5EDT Egypt"
    " Eire GB GB-Eire GMT0 Greenwich HST Hongkong IET IST Iceland Iran Israel JST Jamaica Japan"
    " Kwajalein Libya MET MIT MST MST7MDT NET NST NZ NZ-CHAT Navajo PLT PNT PRC PRT PST PST8PDT"
    " Poland Portugal ROK SST Singapore Turkey UCT Universal VST W-SU WET Zulu ";

int32_t valueOf(std::string_view digits) {
  int32_t value = 0;
  for (const char digit : digits) value = 10 * value + (digit - '0');
  return value;
}

bool takeField(std::string_view& text, int32_t& field, size_t minDigits = 1, size_t maxDigits = 2) {
  const std::string_view digits = takeDigits(text);
  if (digits.size() < minDigits || digits.size() > maxDigits) return false;
  field = valueOf(digits);
  return true;
}

/// Leaves in `text` what follows a whole date, which is nothing or starts with a space or `T`.
std::optional<int64_t> takeDate(std::string_view& text, size_t maxYearDigits) {
  const bool negative = takeSign(text);
  CivilDate date;
  if (!takeField(text, date.year, 4, maxYearDigits)) return std::nullopt;
  if (negative) date.year = -date.year;
  for (int32_t* field : {&date.month, &date.day}) {
    if (text.empty()) break;
    if (!take(text, '-') || !takeField(text, *field)) return std::nullopt;
  }
  if (!text.empty() && text[0] != ' ' && text[0] != 'T') return std::nullopt;
  if (!isValidDate(date)) return std::nullopt;
  return daysFromCivil(date);
}

/// In microseconds. Leaves in `text` what follows the seconds and their fraction.
std::optional<int64_t> takeTime(std::string_view& text) {
  int32_t hour = 0;
  int32_t minute = 0;
  int32_t second = 0;
  if (!takeField(text, hour)) return std::nullopt;
  for (int32_t* field : {&minute, &second}) {
    if (text.empty()) break;
    if (!take(text, ':') || !takeField(text, *field)) return std::nullopt;
  }
  if (hour > 23 || minute > 59 || second > 59) return std::nullopt;
  int64_t micros = (3600 * hour + 60 * minute + second) * kMicrosPerSecond;
  if (take(text, '.')) {
    int64_t unit = kMicrosPerSecond;
    for (const char digit : takeDigits(text)) {
      unit /= 10;
      micros += unit * (digit - '0');
    }
  }
  return micros;
}

/// `+h`, `+hh`, `+hhmm`, `+hhmmss`, `+[h]h:[m]m` or `+[h]h:mm:ss`, of up to 18 hours.
std::optional<int32_t> parseOffset(std::string_view text) {
  if (!text.starts_with('+') && !text.starts_with('-')) return std::nullopt;
  const bool negative = takeSign(text);
  const std::string_view digits = takeDigits(text);
  if (digits.empty()) return std::nullopt;
  const int32_t hours = valueOf(digits.substr(0, 2));
  int32_t minutes = 0;
  int32_t seconds = 0;
  if (digits.size() == 4 || digits.size() == 6) {
    minutes = valueOf(digits.substr(2, 2));
    seconds = valueOf(digits.substr(4));
  } else if (digits.size() > 2) {
    return std::nullopt;
  } else if (take(text, ':')) {
    if (!takeField(text, minutes, text.size() == 1 ? 1 : 2)) return std::nullopt;
    if (take(text, ':') && !takeField(text, seconds, 2)) return std::nullopt;
  }
  const int32_t offset = 3600 * hours + 60 * minutes + seconds;
  if (!text.empty() || minutes > 59 || seconds > 59 || offset > 18 * 3600) return std::nullopt;
  return negative ? -offset : offset;
}

bool looksLikeRegion(std::string_view name) {
  const auto isAllowed = [](char byte) {
    return isLetter(byte) || isDigit(byte) || byte == '/' || byte == '_' || byte == '+' ||
           byte == '-';
  };
  if (name.empty() || !isLetter(name[0]) || !std::ranges::all_of(name, isAllowed)) return false;
  if (name.find('/') != name.npos) return true;
  std::string word(1, ' ');
  return kRegionsWithoutSlash.find(word.append(name).append(1, ' ')) != name.npos;
}

std::optional<int32_t> parseZone(std::string_view name) {
  if (name == "Z") return 0;
  if (looksLikeRegion(name)) {
    failUnsupported("The time zone name " + quoteBriefly(name) +
                    " inside a timestamp, in place of an offset such as +01:00,");
  }
  for (const std::string_view prefix : {"UTC", "GMT", "UT"}) {
    if (name == prefix) return 0;
    if (name.starts_with(prefix)) return parseOffset(name.substr(prefix.size()));
  }
  return parseOffset(name);
}

int64_t today(const TimeZoneRules& zone) {
  const auto sinceEpoch = std::chrono::system_clock::now().time_since_epoch();
  return toLocalTime(sinceEpoch / std::chrono::microseconds(1), zone).days;
}

}  // namespace

std::optional<int32_t> parseDate(std::string_view text) {
  text = trimBlanks(text);
  const std::optional<int64_t> days = takeDate(text, 7);
  if (!days || *days < INT32_MIN || *days > INT32_MAX) return std::nullopt;
  return static_cast<int32_t>(*days);
}

std::optional<TimestampText> scanTimestamp(std::string_view text) {
  // Spark looks for this mark of a bare time before it skips blanks.
  const bool isMarkedTime = text.starts_with('T');
  text = trimBlanks(text).substr(isMarkedTime ? 1 : 0);
  TimestampText result;
  result.hasDate = !isMarkedTime && text.substr(0, 3).find(':') == text.npos;
  if (result.hasDate) {
    const std::optional<int64_t> days = takeDate(text, 6);
    if (!days) return std::nullopt;
    result.local.days = *days;
    if (text.empty()) return result;
    text.remove_prefix(1);
  }
  const std::optional<int64_t> time = takeTime(text);
  if (!time) return std::nullopt;
  result.hasTime = true;
  result.local.microsOfDay = *time;
  if (text.empty()) return result;
  result.offset = parseZone(trimBlanks(text));
  if (!result.offset) return std::nullopt;
  return result;
}

std::optional<int64_t> toInstant(const TimestampText& text, const TimeZoneRules& zone) {
  LocalTime local = text.local;
  if (!text.hasDate) local.days = text.offset ? today({{}, {*text.offset}}) : today(zone);
  return text.offset ? toInstant(local, *text.offset) : toInstant(local, zone);
}

std::optional<int64_t> parseTimestamp(std::string_view text, const TimeZoneRules& zone) {
  const std::optional<TimestampText> scanned = scanTimestamp(text);
  return scanned ? toInstant(*scanned, zone) : std::nullopt;
}

}  // namespace firesteel
