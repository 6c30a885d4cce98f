// The reader's options, as `EngineCsvOptions` gives them.
#pragma once

#include <optional>
#include <string>

namespace firesteel::csv {

enum class Mode : uint8_t { Permissive, DropMalformed, FailFast };

struct Options {
  bool header = false;
  /// Not empty, and holds neither a line end nor the quote.
  std::string separator = ",";
  std::optional<char> quote = '"';
  std::optional<char> escape = '\\';
  /// The user named no escape, so a field that makes no sense with Spark's backslash may double
  /// its quotes instead.
  bool detectDoubledQuotes = true;
  std::optional<char> comment;
  std::string nullValue;
  Mode mode = Mode::Permissive;
  /// Absent: a quoted field spans lines if it is properly closed, and else ends with its line.
  std::optional<bool> multiLine;
  /// A string field of this name is not in the file. It takes the text of a malformed record.
  std::string corruptRecordColumn = "_corrupt_record";
};

}  // namespace firesteel::csv
