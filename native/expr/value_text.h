// A value of any type as text: for a cast to string, for a cell of `show()`, or inside an error.
#pragma once

#include "expr/kernel.h"

namespace firesteel {

enum class TextStyle : uint8_t {
  Cast,
  /// Writes a tiny decimal as `1E-8`.
  LegacyCast,
  /// Writes `NULL` in capitals, and binary as `[01 AB]`.
  Display,
};

class ValuePrinter {
 public:
  ValuePrinter(TextStyle style, const TimeZoneRules& zone) : style_(style), zone_(zone) {}

  /// The column has any encoding. The text lasts until the next call.
  std::string_view print(const Column& column, size_t row);

 private:
  void write(const Column& flat, size_t position);
  void writeNested(const Column& flat, size_t position);
  void writeHex(std::string_view bytes);
  void write(std::string_view text) { text_.append(text); }

  TextStyle style_;
  const TimeZoneRules& zone_;
  Vector<char> text_;
};

/// Short, and in quotes unless it is a number.
std::string describeValue(const Column& column, size_t row, const TimeZoneRules& zone);

}  // namespace firesteel
