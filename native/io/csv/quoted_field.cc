#include "io/csv/quoted_field.h"

#include "io/lines.h"

namespace firesteel::csv {
namespace {

enum class Outcome : uint8_t { Closed, StrayQuote, OpenAtLineEnd, OpenAtTextEnd };

/// One way to read the field, followed as far as it goes.
struct Reading {
  Outcome outcome;
  /// The field's end, or the stray quote.
  size_t position;
  char* valueEnd;
};

struct FieldReader {
  std::string_view lines;
  size_t opening;
  const Options& options;
  char* value;

  /// Where the field ends if the quote before `position` closes it. Blanks may come between.
  std::optional<size_t> endAfterQuote(size_t position) const {
    while (!endsField(lines, position, options.separator)) {
      if (static_cast<uint8_t>(lines[position++]) > ' ') return std::nullopt;
    }
    return position;
  }

  Reading read(std::optional<char> escape, bool spansLines) const {
    const char quote = *options.quote;
    const char escaping = escape.value_or(quote);
    const std::string_view text = lines;
    char* out = value;
    for (size_t position = opening + 1; position < text.size(); ++position) {
      const char byte = text[position];
      if (byte == quote || byte == escaping) {
        const char next = text[position + 1];
        if (byte == escape && (next == quote || next == escaping)) {
          *out++ = next;
          ++position;
          continue;
        }
        if (byte == quote) {
          if (const auto end = endAfterQuote(position + 1)) return {Outcome::Closed, *end, out};
          return {Outcome::StrayQuote, position, out};
        }
      }
      if (!spansLines && isLineEnd(byte)) return {Outcome::OpenAtLineEnd, position, out};
      *out++ = byte;
    }
    return {Outcome::OpenAtTextEnd, text.size(), out};
  }

  QuotedField finish(size_t end, const char* valueEnd) const {
    return {end, static_cast<size_t>(valueEnd - value)};
  }

  /// Spark lets the last of a run of quotes close the field. Failing that, it takes the opening
  /// quote for data, and the rest of the field for unquoted.
  QuotedField recoverFromStrayQuote(const Reading& reading) const {
    const char quote = *options.quote;
    size_t position = reading.position;
    char* out = reading.valueEnd;
    const size_t run = lines.find_first_not_of(quote, position) - position;
    if (const auto end = endAfterQuote(position + run))
      return finish(*end, std::fill_n(out, run - 1, quote));
    std::copy_backward(value, out, out + 1);
    ++out;
    *value = quote;
    while (!endsField(lines, position, options.separator)) *out++ = lines[position++];
    return finish(position, out);
  }

  std::optional<QuotedField> readAsSpark() const {
    Reading reading = read(options.escape, options.multiLine == true);
    if (reading.outcome == Outcome::OpenAtTextEnd) return std::nullopt;
    if (reading.outcome == Outcome::StrayQuote) return recoverFromStrayQuote(reading);
    if (reading.outcome == Outcome::OpenAtLineEnd && reading.valueEnd == value) {
      *reading.valueEnd++ = *options.quote;
    }
    return finish(reading.position, reading.valueEnd);
  }
};

}  // namespace

std::optional<QuotedField> readQuotedField(std::string_view lines, size_t opening, TextEnd end,
                                           const Options& options, char* value) {
  const FieldReader reader{lines, opening, options, value};
  const std::optional<char> escapes[] = {options.escape, options.quote};
  for (const std::optional<char> escape : std::span(escapes, options.detectDoubledQuotes ? 2 : 1)) {
    const Reading reading = reader.read(escape, options.multiLine != false);
    if (reading.outcome == Outcome::Closed)
      return reader.finish(reading.position, reading.valueEnd);
    if (reading.outcome == Outcome::OpenAtTextEnd && end == TextEnd::MoreFollows)
      return std::nullopt;
  }
  return reader.readAsSpark();
}

}  // namespace firesteel::csv
