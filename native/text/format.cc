#include "text/format.h"

#include <charconv>
#include <cmath>
#include <limits>

namespace firesteel {
namespace {

void appendZeros(ShortText& text, int64_t count) {
  for (; count > 0; --count) text.append('0');
}

/// `value` is not negative.
void appendPadded(ShortText& text, int64_t value, int width) {
  const ShortText digits = formatLong(value);
  appendZeros(text, width - static_cast<int>(digits.view().size()));
  text.append(digits.view());
}

/// Writes `digits` with a point after the first `point` of them, which must leave some after it.
void appendWithPoint(ShortText& text, std::string_view digits, int point) {
  text.append(point > 0 ? digits.substr(0, point) : "0");
  text.append('.');
  appendZeros(text, -point);
  text.append(digits.substr(std::max(point, 0)));
}

/// A number as `d.ddd × 10^exponent`.
struct Significand {
  ShortText digits;
  int exponent = 0;
};

template <class T>
Significand shortestDigits(T magnitude) {
  std::array<char, 32> buffer;
  char* const first = buffer.data();
  char* const limit = first + buffer.size();
  char* end = std::to_chars(first, limit, magnitude, std::chars_format::scientific).ptr;
  // Java always shows two digits, so it takes the nearest two: 4.9E-324, where 5E-324 reads back.
  if (buffer[1] == 'e' && magnitude < std::numeric_limits<T>::min()) {
    end = std::to_chars(first, limit, magnitude, std::chars_format::scientific, 1).ptr;
  }
  Significand result;
  const char* at = first;
  for (; *at != 'e'; ++at) {
    if (*at != '.') result.digits.append(*at);
  }
  std::from_chars(at + (at[1] == '+' ? 2 : 1), end, result.exponent);
  return result;
}

template <class T>
ShortText formatFloating(T value) {
  ShortText text;
  if (std::signbit(value) && !std::isnan(value)) text.append('-');
  if (!std::isfinite(value) || value == 0) {
    text.append(std::isnan(value) ? "NaN" : value == 0 ? "0.0" : "Infinity");
    return text;
  }
  auto [digits, exponent] = shortestDigits(std::abs(value));
  const bool isPlain = exponent >= -3 && exponent < 7;
  const int point = isPlain ? exponent + 1 : 1;
  appendZeros(digits, point + 1 - static_cast<int>(digits.view().size()));
  appendWithPoint(text, digits.view(), point);
  if (!isPlain) {
    text.append('E');
    text.append(formatLong(exponent).view());
  }
  return text;
}

ShortText digitsOf(UInt128 magnitude) {
  constexpr int kChunkDigits = 18;
  constexpr int64_t kChunk = 1'000'000'000'000'000'000;
  if (magnitude < kChunk) return formatLong(static_cast<int64_t>(magnitude));
  ShortText digits = digitsOf(magnitude / kChunk);
  appendPadded(digits, static_cast<int64_t>(magnitude % kChunk), kChunkDigits);
  return digits;
}

}  // namespace

ShortText formatLong(int64_t value) {
  std::array<char, 20> buffer;
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr;
  ShortText text;
  text.append({buffer.data(), end});
  return text;
}

ShortText formatDouble(double value) {
  return formatFloating(value);
}

ShortText formatFloat(float value) {
  return formatFloating(value);
}

ShortText formatDecimal(Int128 unscaled, int scale, DecimalNotation notation) {
  const auto bits = static_cast<UInt128>(unscaled);
  const ShortText all = digitsOf(unscaled < 0 ? -bits : bits);
  const std::string_view digits = all.view();
  const int point = static_cast<int>(digits.size()) - scale;
  ShortText text;
  if (unscaled < 0) text.append('-');
  if (notation == DecimalNotation::Scientific && point <= -6) {
    text.append(digits[0]);
    if (digits.size() > 1) text.append('.');
    text.append(digits.substr(1));
    text.append('E');
    text.append(formatLong(point - 1).view());
  } else if (scale == 0) {
    text.append(digits);
  } else {
    appendWithPoint(text, digits, point);
  }
  return text;
}

ShortText formatDate(int32_t days) {
  const CivilDate date = civilFromDays(days);
  ShortText text;
  if (date.year < 0) text.append('-');
  if (date.year > 9999) text.append('+');
  appendPadded(text, std::abs(date.year), 4);
  text.append('-');
  appendPadded(text, date.month, 2);
  text.append('-');
  appendPadded(text, date.day, 2);
  return text;
}

ShortText formatTimestamp(int64_t micros, const TimeZoneRules& zone) {
  const LocalTime local = toLocalTime(micros, zone);
  const int64_t seconds = local.microsOfDay / kMicrosPerSecond;
  ShortText text = formatDate(static_cast<int32_t>(local.days));
  text.append(' ');
  appendPadded(text, seconds / 3600, 2);
  text.append(':');
  appendPadded(text, seconds / 60 % 60, 2);
  text.append(':');
  appendPadded(text, seconds % 60, 2);
  int64_t fraction = local.microsOfDay % kMicrosPerSecond;
  if (fraction == 0) return text;
  int width = 6;
  for (; fraction % 10 == 0; fraction /= 10) --width;
  text.append('.');
  appendPadded(text, fraction, width);
  return text;
}

}  // namespace firesteel
