#include "expr/value_text.h"

#include "expr/row_types.h"
#include "text/quote.h"

namespace firesteel {

std::string_view ValuePrinter::print(const Column& column, size_t row) {
  text_.clear();
  write(column.flat(), column.positionOf(row));
  return {text_.data(), text_.size()};
}

void ValuePrinter::write(const Column& flat, size_t position) {
  const TypeKind kind = flat.isNull(position) ? TypeKind::Null : flat.type->kind;
  const Operand operand{&flat, flat.data.get(), SIZE_MAX};
  switch (kind) {
    case TypeKind::Null:
      return write(style_ == TextStyle::Display ? "NULL" : "null");
    case TypeKind::Boolean:
      return write(flat.values<int8_t>()[position] ? "true" : "false");
    case TypeKind::Byte:
    case TypeKind::Short:
    case TypeKind::Integer:
    case TypeKind::Long:
      return write(formatLong(RowType<Integer>::read(operand, position).value).view());
    case TypeKind::Float:
      return write(formatFloat(flat.values<float>()[position]).view());
    case TypeKind::Double:
      return write(formatDouble(flat.values<double>()[position]).view());
    case TypeKind::Decimal: {
      const Decimal value = RowType<Decimal>::read(operand, position);
      const DecimalNotation notation =
          style_ == TextStyle::LegacyCast ? DecimalNotation::Scientific : DecimalNotation::Plain;
      return write(formatDecimal(value.unscaled, value.scale, notation).view());
    }
    case TypeKind::String:
    case TypeKind::Binary: {
      const std::string_view bytes = flat.values<StringView>()[position].text();
      return kind == TypeKind::Binary && style_ == TextStyle::Display ? writeHex(bytes)
                                                                      : write(bytes);
    }
    case TypeKind::Date:
      return write(formatDate(flat.values<int32_t>()[position]).view());
    case TypeKind::Timestamp:
      return write(formatTimestamp(flat.values<int64_t>()[position], zone_).view());
    case TypeKind::Array:
    case TypeKind::Map:
    case TypeKind::Struct:
      return writeNested(flat, position);
  }
}

void ValuePrinter::writeNested(const Column& flat, size_t position) {
  const TypeKind kind = flat.type->kind;
  write(kind == TypeKind::Array ? "[" : "{");
  const size_t first = kind == TypeKind::Struct ? position : flat.offsets()[position];
  const size_t end = kind == TypeKind::Struct ? position + 1 : flat.offsets()[position + 1];
  for (size_t element = first; element < end; ++element) {
    if (element > first) write(", ");
    for (size_t child = 0; child < flat.children.size(); ++child) {
      if (child > 0) write(kind == TypeKind::Map ? " -> " : ", ");
      write(*flat.children[child], element);
    }
  }
  write(kind == TypeKind::Array ? "]" : "}");
}

void ValuePrinter::writeHex(std::string_view bytes) {
  constexpr std::string_view kHexDigits = "0123456789ABCDEF";
  write("[");
  for (size_t i = 0; i < bytes.size(); ++i) {
    if (i > 0) write(" ");
    text_.push(kHexDigits[static_cast<uint8_t>(bytes[i]) / 16]);
    text_.push(kHexDigits[static_cast<uint8_t>(bytes[i]) % 16]);
  }
  write("]");
}

std::string describeValue(const Column& column, size_t row, const TimeZoneRules& zone) {
  ValuePrinter printer(TextStyle::Display, zone);
  const std::string_view text = printer.print(column, row);
  return column.type->kind <= TypeKind::Decimal ? std::string(text) : quoteBriefly(text);
}

}  // namespace firesteel
