// What ends a line of a text file: LF, CRLF or a bare CR, in any mixture.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace firesteel {

inline bool isLineEnd(char byte) {
  return byte == '\n' || byte == '\r';
}

size_t countLineEnds(std::string_view text);

/// Throws, naming the line and the remedy, unless `text`, which starts on `firstLine`, is UTF-8.
void requireUtf8(const std::string& path, uint64_t firstLine, std::string_view text);

}  // namespace firesteel
