#include "io/csv/cells.h"

#include "runtime/cpu.h"

namespace firesteel::csv {
namespace {

constexpr size_t kCopiedBytes = 16;

void store(Cells& cells, size_t index, const char* data, size_t size) {
  cells.data[index] = data;
  cells.sizes[index] = size;
  cells.low[index] = wordAt(data);
  cells.high[index] = wordAt(data + 8);
}

std::string_view undouble(std::string_view value, char quote, StringHeap& heap) {
  if (value.find(quote) == std::string_view::npos) return value;
  char* const copy = heap.allocate(value.size() + kCopiedBytes);
  size_t size = 0;
  for (size_t position = 0; position < value.size(); position += 1 + (value[position] == quote)) {
    copy[size++] = value[position];
  }
  return {copy, size};
}

void loadPlain(Cells& cells, const char* text, const uint32_t* start, size_t width) {
  const size_t count = cells.count;
  for (size_t index = 0; index < count; ++index, start += width) {
    store(cells, index, text + start[0], start[1] - start[0] - 1);
  }
}

/// Leaves in `isNull` whether each cell is empty and unquoted.
void loadWrapped(Cells& cells, const Records& records, const uint32_t* start, bool mayStartWithFeed,
                 char quote, StringHeap& unescaped) {
  const char* const text = records.text;
  const size_t width = records.width;
  const size_t count = cells.count;
  const bool hasQuotes = records.hasQuotes;
  const bool hasDoubledQuotes = records.hasDoubledQuotes;
  for (size_t index = 0; index < count; ++index, start += width) {
    const size_t begin = start[0] + (mayStartWithFeed && text[start[0]] == '\n');
    const size_t size = start[1] - begin - 1;
    const size_t quoted = hasQuotes & (size != 0) & (text[begin] == quote);
    std::string_view value(text + begin + quoted, size - 2 * quoted);
    if (hasDoubledQuotes && quoted) value = undouble(value, quote, unescaped);
    store(cells, index, value.data(), value.size());
    cells.isNull[index] = size == 0;
  }
}

/// `emptyIsKnown` says that `isNull` already marks the empty cells that are null.
void findNulls(Cells& cells, std::string_view nullValue, bool emptyIsKnown) {
  uint64_t nullWord = 0;
  std::memcpy(&nullWord, nullValue.data(), std::min(nullValue.size(), sizeof nullWord));
  const bool fitsWord = nullValue.size() <= sizeof nullWord;
  cells.hasNulls = vectorized([&cells, count = cells.count, nullWord, emptyIsKnown,
                               nullSize = fitsWord ? nullValue.size() : UINT64_MAX,
                               nullBytes = firstBytes(nullValue.size())] {
    uint64_t any = 0;
    for (size_t index = 0; index < count; ++index) {
      const uint64_t size = cells.sizes[index];
      const uint64_t difference = ((cells.low[index] & nullBytes) ^ nullWord) | (size ^ nullSize);
      const uint64_t isEmpty = emptyIsKnown ? cells.isNull[index] : uint64_t{size == 0};
      cells.isNull[index] = isEmpty | uint64_t{difference == 0};
      any |= cells.isNull[index];
    }
    return any != 0;
  });
  for (size_t index = 0; !fitsWord && index < cells.count; ++index) {
    if (cells[index] != nullValue) continue;
    cells.isNull[index] = 1;
    cells.hasNulls = true;
  }
}

}  // namespace

void Cells::load(const Records& records, const Options& options, size_t column, size_t firstRow,
                 size_t rows, StringHeap& unescaped) {
  count = rows;
  const uint32_t* start = records.starts.data() + firstRow * records.width + column;
  const bool mayStartWithFeed = records.hasCrLf && column == 0;
  const bool wrapped = records.hasQuotes || mayStartWithFeed;
  if (wrapped) {
    loadWrapped(*this, records, start, mayStartWithFeed, options.quote.value_or(0), unescaped);
  } else {
    loadPlain(*this, records.text, start, records.width);
  }
  findNulls(*this, options.nullValue, wrapped);
}

}  // namespace firesteel::csv
