// The classes of ASCII characters that the parsers need. <cctype> would depend on the locale.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

namespace firesteel {

inline bool isDigit(char byte) {
  return byte >= '0' && byte <= '9';
}

inline char toLowerAscii(char byte) {
  return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
}

inline bool isLetter(char byte) {
  return toLowerAscii(byte) >= 'a' && toLowerAscii(byte) <= 'z';
}

inline bool equalsIgnoringCase(std::string_view text, std::string_view lowerCase) {
  return std::ranges::equal(text, lowerCase, {}, toLowerAscii);
}

template <class Test>
std::string_view trimWhere(std::string_view text, const Test& test) {
  while (!text.empty() && test(static_cast<uint8_t>(text.front()))) text.remove_prefix(1);
  while (!text.empty() && test(static_cast<uint8_t>(text.back()))) text.remove_suffix(1);
  return text;
}

/// Drops spaces and all control characters, as Spark does around integers, booleans and dates.
inline std::string_view trimBlanks(std::string_view text) {
  return trimWhere(text, [](uint8_t byte) { return byte <= ' ' || byte == 0x7f; });
}

/// Removes the digits that `text` starts with, and gives them.
inline std::string_view takeDigits(std::string_view& text) {
  size_t count = 0;
  while (count < text.size() && isDigit(text[count])) ++count;
  const std::string_view digits(text.data(), count);
  text.remove_prefix(count);
  return digits;
}

/// Removes `byte` if `text` starts with it.
inline bool take(std::string_view& text, char byte) {
  if (!text.starts_with(byte)) return false;
  text.remove_prefix(1);
  return true;
}

/// Removes a leading plus or minus, and tells whether it was a minus.
inline bool takeSign(std::string_view& text) {
  return !take(text, '+') && take(text, '-');
}

}  // namespace firesteel
