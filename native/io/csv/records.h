// Lines of CSV, split into a grid of cells with the same number in each row.
//
// Two splitters make the grid. `splitByMasks` takes 64 bytes a step and points into the source, but
// gives up on anything irregular. `splitExactly` takes any text and writes a regular copy of it.
// Where both succeed they agree, and what reads the cells need not know which one ran.
#pragma once

#include <string_view>

#include "io/csv/options.h"
#include "io/text_buffer.h"

namespace firesteel::csv {

/// Spark's `maxColumns`.
constexpr size_t kMaxColumns = 20480;

struct Records {
  /// Where a row of a rewritten grid came from.
  struct Origin {
    uint32_t begin;
    uint32_t end;
    uint32_t fields;
  };

  size_t width = 0;
  size_t rows = 0;
  /// Cell `i`, counting along the rows, is `text[starts[i]]` up to the byte before `starts[i + 1]`.
  /// A cell that starts with the quote also ends with it, and neither is part of the value.
  Vector<uint32_t> starts;
  const char* text = nullptr;
  bool hasQuotes = false;
  /// Quotes inside a quoted cell are still doubled.
  bool hasDoubledQuotes = false;
  /// A row's first cell may start with the LF that ended the row before.
  bool hasCrLf = false;

  /// The start of the text that was split. What follows it is a record whose quote is still open.
  std::string_view source;
  size_t lineEnds = 0;
  bool isKnownAscii = false;

  /// Empty unless the grid was rewritten.
  Vector<Origin> origins;
  TextBuffer rewritten;

  /// The row as the file has it, within `source` and without its line end.
  std::string_view recordAt(size_t row) const {
    if (!origins.empty())
      return source.substr(origins[row].begin, origins[row].end - origins[row].begin);
    const size_t begin = starts[row * width] + (text[starts[row * width]] == '\n');
    return source.substr(begin, starts[(row + 1) * width] - 1 - begin);
  }

  /// Before the row was cut or filled to `width`.
  size_t fieldsAt(size_t row) const { return origins.empty() ? width : origins[row].fields; }
};

/// Whether more lines of the file may follow the text.
enum class TextEnd : uint8_t { MoreFollows, EndOfFile };

/// `lines` is the text of a `TextBuffer`, and ends with a line end. False if it needs the other.
/// The grid is wider than `width` if all the rows are, as when each line ends with a separator.
bool splitByMasks(std::string_view lines, TextEnd end, const Options& options, size_t width,
                  Records& records);

/// A `width` of 0 asks for the first record alone, with as many cells as it has fields.
void splitExactly(std::string_view lines, TextEnd end, const Options& options, size_t width,
                  Records& records);

}  // namespace firesteel::csv
