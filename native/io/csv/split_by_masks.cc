// The fast splitter. A byte is inside quotes if an odd number of them come before it, which a few
// shifts tell for 64 bytes at once. That rule is wrong for `12" ruler` and for `"a\"b"`, so every
// quote is also checked to stand where RFC 4180 puts one, and the splitter gives up if it does not.
#include "io/csv/byte_blocks.h"
#include "io/csv/records.h"
#include "io/lines.h"

namespace firesteel::csv {
namespace {

/// Sets each bit that has an odd number of set bits at or below it.
uint64_t runningParity(uint64_t bits) {
  for (int shift = 1; shift < 64; shift *= 2) bits ^= bits << shift;
  return bits;
}

/// Moves a mask on by one byte, across the blocks.
struct Successors {
  uint64_t carry = 0;

  uint64_t of(uint64_t bits) { return bits << 1 | std::exchange(carry, bits >> 63); }
};

struct Findings {
  bool regular = false;
  bool endsInsideQuotes = false;
  size_t recordEnds = 0;
};

template <class Block>
Findings findCellStarts(std::string_view lines, const Options& options, Records& records) {
  const char separator = options.separator[0];
  const char quote = options.quote.value_or(0);
  const uint64_t quoting = options.quote ? ~uint64_t{0} : 0;
  const bool escapesByDoubling = options.escape == options.quote;
  const bool hasEscape = options.escape && !escapesByDoubling;
  const char escape = options.escape.value_or(0);
  const bool singleLine = options.multiLine == false;

  Successors afterReturn;
  Successors afterDelimiter{1};
  Successors afterClosing;
  uint64_t stillInside = 0;
  uint64_t anyQuote = 0;
  uint64_t anyDoubled = 0;
  uint64_t anyCrLf = 0;
  uint64_t anyNonAscii = 0;
  size_t recordEnds = 0;
  size_t quotedLineEnds = 0;

  Vector<uint32_t>& starts = records.starts;
  starts.clear();
  starts.push(0);
  uint32_t* out = starts.end();
  const uint32_t* room = out;
  for (size_t offset = 0; offset < lines.size(); offset += kBlockBytes) {
    if (out >= room) [[unlikely]] {
      starts.resize(out - starts.data());
      starts.reserve(starts.size() + 2 * kBlockBytes);
      out = starts.end();
      room = starts.data() + starts.capacity() - kBlockBytes;
    }
    const char* block = lines.data() + offset;
    const uint64_t within =
        ~uint64_t{0} >> (kBlockBytes - std::min(kBlockBytes, lines.size() - offset));
    const uint64_t returns = Block::matches(block, '\r') & within;
    const uint64_t feeds = Block::matches(block, '\n') & within;
    const uint64_t quotes = Block::matches(block, quote) & within & quoting;
    uint64_t separators = Block::matches(block, separator) & within;
    anyNonAscii |= Block::nonAscii(block) & within;

    const uint64_t pairedFeeds = feeds & afterReturn.of(returns);
    uint64_t lineEnds = (returns | feeds) ^ pairedFeeds;
    anyCrLf |= pairedFeeds;
    const uint64_t delimiters = separators | returns | feeds;
    const uint64_t fieldStarts = afterDelimiter.of(delimiters);
    if ((quotes | stillInside | afterClosing.carry) != 0) {
      const uint64_t inside = runningParity(quotes) ^ stillInside;
      const uint64_t opening = quotes & inside;
      const uint64_t justClosed = afterClosing.of(quotes & ~inside);
      uint64_t awkward =
          (opening & ~(fieldStarts | justClosed)) | (justClosed & ~(delimiters | quotes));
      if (hasEscape) awkward |= Block::matches(block, escape) & within & inside;
      if (singleLine) awkward |= lineEnds & inside;
      if (awkward != 0) return {};
      stillInside = -(inside >> 63);
      anyQuote |= quotes;
      anyDoubled |= opening & justClosed;
      quotedLineEnds += std::popcount(lineEnds & inside);
      separators &= ~inside;
      lineEnds &= ~inside;
    }
    recordEnds += std::popcount(lineEnds);
    Block::writePositions(separators | lineEnds, static_cast<uint32_t>(offset + 1), out);
    out += std::popcount(separators | lineEnds);
  }
  starts.resize(out - starts.data());
  records.hasQuotes = anyQuote != 0;
  records.hasDoubledQuotes = anyDoubled != 0;
  records.hasCrLf = anyCrLf != 0;
  records.isKnownAscii = anyNonAscii == 0;
  records.lineEnds = recordEnds + quotedLineEnds;
  return {anyDoubled == 0 || escapesByDoubling || options.detectDoubledQuotes, stillInside != 0,
          recordEnds};
}

bool isBlank(std::string_view record) {
  return std::ranges::all_of(record, [](uint8_t byte) { return byte <= ' '; });
}

size_t cellsInFirstRow(const Records& records) {
  size_t cells = 1;
  while (!isLineEnd(records.text[records.starts[cells] - 1])) ++cells;
  return cells;
}

/// Whether every `width`th cell ends a line, and no row is blank or a comment. The caller has
/// counted the line ends, so then no other cell ends one.
bool formsRows(const Records& records, std::optional<char> comment) {
  const char* text = records.text;
  const uint32_t* start = records.starts.data();
  const char marker = comment.value_or(0);
  for (size_t row = 0; row < records.rows; ++row) {
    // That LF is the rest of a CRLF, or else it ends an empty line, and then `begin` is past it.
    const uint32_t begin = *start + (text[*start] == '\n');
    start += records.width;
    if (begin == *start || !isLineEnd(text[*start - 1])) return false;
    const char first = text[begin];
    if (static_cast<uint8_t>(first) <= ' ' || first == marker) [[unlikely]] {
      if (first == comment || isBlank(records.recordAt(row))) return false;
    }
  }
  return true;
}

}  // namespace

bool splitByMasks(std::string_view lines, TextEnd end, const Options& options, size_t width,
                  Records& records) {
  if (options.separator.size() != 1 || width == 0 || lines.empty()) return false;
  const Findings found = withWidestBlock(
      [&]<class Block>(Block) { return findCellStarts<Block>(lines, options, records); });
  if (!found.regular || (found.endsInsideQuotes && end == TextEnd::EndOfFile)) return false;
  records.text = lines.data();
  records.rows = found.recordEnds;
  records.width = records.rows == 0 ? width : cellsInFirstRow(records);
  if (records.width < width || records.rows * records.width >= records.starts.size()) return false;
  records.source = lines;
  records.origins.clear();
  if (!formsRows(records, options.comment)) return false;
  if (!found.endsInsideQuotes) return true;

  size_t whole = records.starts[records.rows * records.width];
  if (lines[whole] == '\n') ++whole;
  records.source = lines.substr(0, whole);
  records.lineEnds -= countLineEnds(lines.substr(whole));
  return lines[whole] != options.comment;
}

}  // namespace firesteel::csv
