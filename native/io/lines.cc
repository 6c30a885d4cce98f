#include "io/lines.h"

#include <cstring>

#include "io/input_file.h"
#include "runtime/cpu.h"
#include "text/quote.h"
#include "text/utf8.h"

namespace firesteel {
namespace {

bool startsWithEightAsciiBytes(std::string_view text) {
  uint64_t word;
  if (text.size() < sizeof word) return false;
  std::memcpy(&word, text.data(), sizeof word);
  return (word & 0x8080808080808080) == 0;
}

size_t validUtf8Bytes(std::string_view text) {
  std::string_view rest = text;
  while (!rest.empty()) {
    if (static_cast<uint8_t>(rest.front()) < 0x80) {
      rest.remove_prefix(startsWithEightAsciiBytes(rest) ? 8 : 1);
      continue;
    }
    const size_t length = validCharacterBytes(rest);
    if (length == 0) break;
    rest.remove_prefix(length);
  }
  return text.size() - rest.size();
}

}  // namespace

size_t countLineEnds(std::string_view text) {
  if (text.empty()) return 0;
  return isLineEnd(text.back()) + vectorized([bytes = text.data(), last = text.size() - 1] {
           size_t count = 0;
           for (size_t at = 0; at < last; ++at) {
             count += (bytes[at] == '\n') | ((bytes[at] == '\r') & (bytes[at + 1] != '\n'));
           }
           return count;
         });
}

void requireUtf8(const std::string& path, uint64_t firstLine, std::string_view text) {
  constexpr size_t kContextBytes = 12;
  const size_t valid = validUtf8Bytes(text);
  if (valid == text.size()) return;
  size_t from = valid;
  while (from > 0 && !isLineEnd(text[from - 1]) &&
         (valid - from < kContextBytes || (text[from] & 0xc0) == 0x80)) {
    --from;
  }
  const size_t to = std::min(text.find_first_of("\r\n", valid), valid + kContextBytes);
  failToRead(path,
             "Line " + std::to_string(firstLine + countLineEnds(text.substr(0, valid))) +
                 " is not valid UTF-8, at " + quoteBriefly(text.substr(from, to - from)) +
                 ", and no other encoding is supported. Save the file as UTF-8, or convert it: "
                 "for Latin-1 or Windows-1252, with `iconv -f WINDOWS-1252 -t UTF-8`.");
}

}  // namespace firesteel
