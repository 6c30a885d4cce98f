#include "text/quote.h"

#include "text/utf8.h"

namespace firesteel {
namespace {

std::string escape(uint8_t byte) {
  constexpr std::string_view kHexDigits = "0123456789ABCDEF";
  if (byte == '\n') return "\\n";
  if (byte == '\r') return "\\r";
  if (byte == '\t') return "\\t";
  return {'\\', 'x', kHexDigits[byte / 16], kHexDigits[byte % 16]};
}

}  // namespace

std::string quoteBriefly(std::string_view text) {
  constexpr int kMaxCharacters = 80;
  std::string quoted = "'";
  for (int shown = 0; shown < kMaxCharacters && !text.empty(); ++shown) {
    const auto first = static_cast<uint8_t>(text[0]);
    const size_t size = first < ' ' || first == 0x7f ? 0 : validCharacterBytes(text);
    quoted += size == 0 ? escape(first) : std::string(text.substr(0, size));
    text.remove_prefix(std::max<size_t>(size, 1));
  }
  return quoted + (text.empty() ? "'" : "…'");
}

}  // namespace firesteel
