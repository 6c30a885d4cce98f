#include "io/csv/column_decoder.h"

#include <cmath>

#include "io/csv/short_numbers.h"
#include "io/csv/values.h"
#include "text/parse_datetime.h"

namespace firesteel::csv {
namespace {

constexpr Tile<uint64_t> kEveryCell = [] {
  Tile<uint64_t> flags{};
  flags.fill(1);
  return flags;
}();

template <class T>
std::optional<T> readInteger(std::string_view text) {
  const std::optional<int64_t> value = readLong(text);
  if (!value || !std::in_range<T>(*value)) return std::nullopt;
  return static_cast<T>(*value);
}

/// These two flag the cells that they could not read, and tell whether any of those is not null.
template <class T>
bool readShortIntegers(const Cells& cells, T* values, Tile<uint64_t>& flags) {
  return vectorized([&cells, &flags, values, count = cells.count] {
    uint64_t any = 0;
    for (size_t index = 0; index < count; ++index) {
      const ShortInteger number(cells.low[index], cells.sizes[index]);
      const int64_t value = number.value();
      uint64_t missed = number.isOther;
      if constexpr (sizeof(T) < sizeof(int32_t)) missed |= uint64_t{value != static_cast<T>(value)};
      any |= missed & ~cells.isNull[index];
      values[index] =
          static_cast<T>(value & static_cast<int64_t>((missed | cells.isNull[index]) - 1));
      flags[index] = missed;
    }
    return any != 0;
  });
}

bool readShortDoubles(const Cells& cells, double* values, Tile<uint64_t>& flags) {
  return vectorized([&cells, &flags, values, count = cells.count] {
    uint64_t any = 0;
    for (size_t index = 0; index < count; ++index) {
      const ShortDecimal number(cells.low[index], cells.high[index], cells.sizes[index]);
      const uint64_t kept = (number.isOther | cells.isNull[index]) - 1;
      any |= number.isOther & ~cells.isNull[index];
      values[index] = std::bit_cast<double>(std::bit_cast<uint64_t>(number.value()) & kept);
      flags[index] = number.isOther;
    }
    return any != 0;
  });
}

double powerOfTen(int exponent) {
  double power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

/// By way of doubles. No two numbers of up to 15 digits share one, so an unscaled value that gives
/// the cell's double is the cell's value, with nothing rounded.
void readShortDecimals(const Cells& cells, const Type* type, int64_t* values,
                       Tile<uint64_t>& flags) {
  Tile<double> reals;
  readShortDoubles(cells, reals.data(), flags);
  const double unit = powerOfTen(type->scale);
  const double bound = powerOfTen(std::min(type->precision, 15));
  for (size_t index = 0; index < cells.count; ++index) {
    const double scaled = reals[index] * unit;
    const double nearest = scaled + std::copysign(0.5, scaled);
    values[index] = std::abs(nearest) < bound ? static_cast<int64_t>(nearest) : 0;
    flags[index] |= static_cast<double>(values[index]) / unit != reals[index];
  }
}

}  // namespace

ColumnDecoder::ColumnDecoder(const Type* type, size_t rows, const Settings& settings,
                             StringDictionary* dictionary)
    : type_(type),
      rows_(rows),
      settings_(settings),
      dictionary_(dictionary),
      values_(rows * type->width()) {}

void ColumnDecoder::append(const Cells& cells) {
  static_assert(kTileRows % 64 == 0, "Each tile starts a word of the bitmap.");
  if (cells.hasNulls) {
    if (validity_.empty()) validity_ = filledBitmap(rows_, true);
    vectorized([&cells, words = validity_.data() + filled_ / 64, count = cells.count] {
      for (size_t first = 0; first < count; first += 64) {
        const size_t bits = std::min<size_t>(64, count - first);
        uint64_t nulls = 0;
        for (uint64_t bit = 0; bit < bits; ++bit) nulls |= cells.isNull[first + bit] << bit;
        words[first / 64] = ~nulls;
      }
    });
  }
  appendValues(cells);
  filled_ += cells.count;
}

template <class T, class Read>
void ColumnDecoder::readFlagged(const Cells& cells, const Tile<uint64_t>& flags, const Read& read) {
  T* const values = nextValues<T>();
  cells.forEachFlagged(flags, [&](size_t index) {
    if (const auto value = read(cells[index])) {
      values[index] = static_cast<T>(*value);
    } else {
      markNull(validity_, rows_, filled_ + index);
      rejected_.push(static_cast<uint32_t>(filled_ + index));
    }
    return true;
  });
}

template <class T, class Read>
void ColumnDecoder::readEach(const Cells& cells, const Read& read) {
  std::fill_n(nextValues<T>(), cells.count, T{});
  readFlagged<T>(cells, kEveryCell, read);
}

template <class T>
void ColumnDecoder::appendIntegers(const Cells& cells) {
  if (!settings_.fastPaths) return readEach<T>(cells, readInteger<T>);
  Tile<uint64_t> flags;
  if (readShortIntegers(cells, nextValues<T>(), flags))
    readFlagged<T>(cells, flags, readInteger<T>);
}

void ColumnDecoder::appendDoubles(const Cells& cells) {
  if (!settings_.fastPaths) return readEach<double>(cells, readDouble);
  Tile<uint64_t> flags;
  if (readShortDoubles(cells, nextValues<double>(), flags))
    readFlagged<double>(cells, flags, readDouble);
}

void ColumnDecoder::appendDecimals(const Cells& cells) {
  const auto read = [this](std::string_view text) { return readDecimal(text, type_); };
  if (type_->storage == Storage::Int128) return readEach<Int128>(cells, read);
  if (!settings_.fastPaths) return readEach<int64_t>(cells, read);
  Tile<uint64_t> flags;
  readShortDecimals(cells, type_, nextValues<int64_t>(), flags);
  readFlagged<int64_t>(cells, flags, read);
}

void ColumnDecoder::appendStrings(const Cells& cells) {
  vectorized([&cells, views = nextValues<StringView>(), count = cells.count] {
    for (size_t index = 0; index < count; ++index) {
      const uint64_t size = cells.sizes[index] & (cells.isNull[index] - 1);
      const uint64_t low = cells.low[index] & firstBytes(size);
      const uint64_t high = cells.high[index] & bytesPastFirstWord(size);
      const auto pointer = reinterpret_cast<uintptr_t>(cells.data[index]);
      const uint64_t tail = size > StringView::kInlineBytes ? pointer : low >> 32 | high << 32;
      views[index] = StringView::fromWords(size | low << 32, tail);
    }
  });
}

void ColumnDecoder::appendValues(const Cells& cells) {
  switch (type_->kind) {
    case TypeKind::Boolean:
      return readEach<int8_t>(cells, readBoolean);
    case TypeKind::Byte:
      return appendIntegers<int8_t>(cells);
    case TypeKind::Short:
      return appendIntegers<int16_t>(cells);
    case TypeKind::Integer:
      return appendIntegers<int32_t>(cells);
    case TypeKind::Long:
      return appendIntegers<int64_t>(cells);
    case TypeKind::Float:
      return readEach<float>(cells, readFloat);
    case TypeKind::Double:
      return appendDoubles(cells);
    case TypeKind::Decimal:
      return appendDecimals(cells);
    case TypeKind::String:
    case TypeKind::Binary:
      return appendStrings(cells);
    case TypeKind::Date:
      return readEach<int32_t>(cells, [this](std::string_view text) {
        const auto days = settings_.fastPaths ? readIsoDate(text) : std::nullopt;
        return days ? days : parseDate(text);
      });
    case TypeKind::Timestamp:
      return readEach<int64_t>(cells, [this](std::string_view text) {
        const TimeZoneRules& zone = settings_.timeZone;
        const auto micros = settings_.fastPaths ? readIsoTimestamp(text, zone) : std::nullopt;
        return micros ? micros : parseTimestamp(text, zone);
      });
    case TypeKind::Null:
      return;
    case TypeKind::Array:
    case TypeKind::Map:
    case TypeKind::Struct:
      failInternal("no CSV decoder for " + type_->sql());
  }
}

ColumnPtr ColumnDecoder::finish() {
  if (type_->kind == TypeKind::Null) return makeNulls(type_, rows_);
  if (type_->storage == Storage::View) return finishStrings();
  return makeFlat(type_, rows_, std::move(values_).share(), shareValidity(std::move(validity_)));
}

ColumnPtr ColumnDecoder::finishStrings() {
  const std::span views(reinterpret_cast<StringView*>(values_.data()), rows_);
  if (ColumnPtr coded =
          dictionary_->encode(views, validity_.empty() ? nullptr : validity_.data())) {
    return coded;
  }
  auto heap = std::make_shared<StringHeap>();
  for (StringView& view : views) view = heap->add(view);
  return makeFlat(type_, rows_, std::move(values_).share(), shareValidity(std::move(validity_)),
                  heap->bytes() > 0 ? std::move(heap) : nullptr);
}

}  // namespace firesteel::csv
