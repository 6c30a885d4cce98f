#include "text/utf8.h"

#include <cstring>

namespace firesteel {
namespace {

constexpr size_t kWordBytes = sizeof(uint64_t);

bool isAsciiWordAt(std::string_view text, size_t position) {
  if (position + kWordBytes > text.size()) return false;
  uint64_t word;
  std::memcpy(&word, text.data() + position, kWordBytes);
  return (word & 0x8080808080808080) == 0;
}

}  // namespace

size_t skipCharacters(std::string_view text, size_t count) {
  if (count >= text.size()) return text.size();
  size_t position = 0;
  for (; count >= kWordBytes && isAsciiWordAt(text, position); count -= kWordBytes) {
    position += kWordBytes;
  }
  for (; count > 0 && position < text.size(); --count) position = nextCharacter(text, position);
  return position;
}

size_t countCharacters(std::string_view text) {
  size_t position = 0;
  while (isAsciiWordAt(text, position)) position += kWordBytes;
  size_t count = position;
  for (; position < text.size(); ++count) position = nextCharacter(text, position);
  return count;
}

size_t validCharacterBytes(std::string_view text) {
  if (text.empty()) return 0;
  const auto first = static_cast<uint8_t>(text[0]);
  const size_t size = characterBytes(text[0]);
  if (size == 1) return first < 0x80 ? 1 : 0;
  if (size > text.size()) return 0;
  uint32_t codePoint = first & (0x7f >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if ((byte & 0xc0) != 0x80) return 0;
    codePoint = codePoint << 6 | (byte & 0x3f);
  }
  const bool isOverlong = (size == 3 && codePoint < 0x800) || (size == 4 && codePoint < 0x10000);
  const bool isSurrogate = codePoint >= 0xd800 && codePoint <= 0xdfff;
  return isOverlong || isSurrogate || codePoint > 0x10ffff ? 0 : size;
}

}  // namespace firesteel
