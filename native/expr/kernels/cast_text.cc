// Casts from and to strings and binary values, and the text that `show()` prints in a cell.
#include "expr/kernels/cast.h"
#include "expr/row_kernel.h"
#include "expr/value_text.h"
#include "text/parse_datetime.h"
#include "text/parse_number.h"
#include "text/quote.h"

namespace firesteel {
namespace {

using Text = std::string_view;

std::nullopt_t rejectText(const Call& call, Text text, CastFault fault = CastFault::Malformed) {
  return rejectCast(call, fault, [text] { return quoteBriefly(text); });
}

template <class Value, auto Parse>
std::optional<Value> parsed(const Call& call, Text text) {
  if (const auto value = Parse(text)) return Value{*value};
  return rejectText(call, text);
}

std::optional<Integer> textToInteger(const Call& call, Text text) {
  const std::optional<int64_t> value =
      parseLong(text, call.mode == ErrorMode::Legacy ? Fraction::Truncated : Fraction::Rejected);
  if (value && rangeOfType(call.type).contains(*value)) return Integer{*value};
  return rejectText(call, text);
}

std::optional<Decimal> textToDecimal(const Call& call, Text text) {
  const std::optional<DecimalText> number = scanDecimal(text);
  if (!number) return rejectText(call, text);
  const std::optional<Int128> unscaled = number->unscaled(call.type->precision, call.type->scale);
  if (unscaled) return Decimal{*unscaled, call.type->scale};
  const bool fitsNoDecimal = number->precision() - number->scale > Type::kMaxPrecision;
  return rejectText(call, text,
                    fitsNoDecimal ? CastFault::TooManyDigits : CastFault::DecimalOverflow);
}

std::optional<Timestamp> textToTimestamp(const Call& call, Text text) {
  if (const auto micros = parseTimestamp(text, call.timeZone)) return Timestamp{*micros};
  return rejectText(call, text);
}

/// Big-endian, in the width of its type.
Binary integerToBinary(const Call& call, Integer integer) {
  const size_t width = call.args[0]->type->width();
  char* bytes = call.heap->allocate(width);
  for (size_t i = 0; i < width; ++i) {
    bytes[i] = static_cast<char>(integer.value >> (8 * (width - 1 - i)));
  }
  return {{bytes, width}};
}

ColumnPtr printRows(const Call& call, TextStyle style) {
  const Column& column = *call.args[0];
  ValuePrinter printer(style, call.timeZone);
  auto heap = std::make_shared<StringHeap>();
  Vector<StringView> texts(call.size, StringView(Text()));
  Bitmap validity;
  for (size_t row = 0; row < call.size; ++row) {
    if (style != TextStyle::Display && column.isNull(row)) {
      markNull(validity, call.size, row);
    } else {
      texts[row] = heap->add(printer.print(column, row));
    }
  }
  return makeFlat(call.type, std::move(texts), shareValidity(std::move(validity)), std::move(heap));
}

ColumnPtr runToString(const Call& call) {
  return printRows(call, call.mode == ErrorMode::Legacy ? TextStyle::LegacyCast : TextStyle::Cast);
}

Kernel::Run parserFor(const Type* to) {
  if (isInteger(to)) return kByRow<textToInteger>;
  switch (to->kind) {
    case TypeKind::Boolean:
      return kByRow<parsed<bool, parseBoolean>>;
    case TypeKind::Float:
      return kByRow<parsed<float, parseFloat>>;
    case TypeKind::Double:
      return kByRow<parsed<double, parseDouble>>;
    case TypeKind::Decimal:
      return kByRow<textToDecimal>;
    case TypeKind::Date:
      return kByRow<parsed<Date, parseDate>>;
    case TypeKind::Timestamp:
      return kByRow<textToTimestamp>;
    default:
      return nullptr;
  }
}

}  // namespace

ColumnPtr runDisplay(const Call& call) {
  return printRows(call, TextStyle::Display);
}

std::optional<CastPlan> planTextCast(const Type* from, const Type* to) {
  if (from->storage == Storage::View && to->storage == Storage::View) {
    return CastPlan{runRelabel, false};
  }
  if (to->kind == TypeKind::String) return CastPlan{runToString, false};
  if (to->kind == TypeKind::Binary && isInteger(from)) {
    return CastPlan{kByRow<integerToBinary>, false};
  }
  const Kernel::Run parser = from->kind == TypeKind::String ? parserFor(to) : nullptr;
  return parser ? std::optional(CastPlan{parser, true}) : std::nullopt;
}

}  // namespace firesteel
