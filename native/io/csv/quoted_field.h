// Reads one field that starts with a quote, whatever follows.
//
// Spark escapes a quote with a backslash and nearly everyone else doubles it. Unless the user has
// said which, a field is read in the first of those two ways that closes it properly, so both
// `"a\"b"` and `"C:\temp\"` come out right. A field that neither closes is read as Spark reads it.
#pragma once

#include <string_view>

#include "io/csv/records.h"

namespace firesteel::csv {

/// Whether a separator or a line end is at `position`, which is inside `lines`.
inline bool endsField(std::string_view lines, size_t position, std::string_view separator) {
  const char byte = lines[position];
  if (byte == separator[0])
    return separator.size() == 1 || lines.substr(position).starts_with(separator);
  return byte == '\n' || byte == '\r';
}

struct QuotedField {
  /// The separator or line end after the field.
  size_t end;
  size_t valueBytes;
};

/// Writes the value to `value`, which has room for the rest of `lines`. Gives nothing if the field
/// is open at their end: it may close in later lines, or `multiLine` is set and it never does.
std::optional<QuotedField> readQuotedField(std::string_view lines, size_t opening, TextEnd end,
                                           const Options& options, char* value);

}  // namespace firesteel::csv
