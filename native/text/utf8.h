// Stepping through UTF-8 by characters, as Spark does: the first byte alone gives a character's
// length, and a byte that can start none counts as one. No step leaves the text, valid or not.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

namespace firesteel {

inline size_t characterBytes(char first) {
  const auto byte = static_cast<uint8_t>(first);
  if (byte < 0xc2 || byte > 0xf4) return 1;
  return byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
}

/// Where the character after the one at `position` starts.
inline size_t nextCharacter(std::string_view text, size_t position) {
  return std::min(text.size(), position + characterBytes(text[position]));
}

/// The bytes that the first `count` characters take, or all if there are fewer.
size_t skipCharacters(std::string_view text, size_t count);
size_t countCharacters(std::string_view text);

/// The length of the well-formed character that `text` starts with, or 0 if there is none.
size_t validCharacterBytes(std::string_view text);

}  // namespace firesteel
