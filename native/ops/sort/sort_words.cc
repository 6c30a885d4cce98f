#include "ops/sort/sort_words.h"

#include "column/ordered_encoding.h"
#include "column/select.h"

namespace firesteel {
namespace {

constexpr uint32_t kBytesPerWord = 7;

/// Seven bytes, and below them how many are left, up to eight: so a prefix sorts first.
uint64_t wordOfString(const StringView& string, uint32_t depth) {
  const uint32_t left = string.size() - depth;
  uint64_t bytes = 0;
  if (left > kBytesPerWord) {
    std::memcpy(&bytes, string.data() + depth, sizeof bytes);
  } else {
    std::memcpy(&bytes, string.data() + depth, left);
  }
  return (__builtin_bswap64(bytes) & ~uint64_t{0xff}) | std::min(left, kBytesPerWord + 1);
}

/// Each row's place among the dictionary's strings.
ColumnPtr ranksOf(const Column& coded) {
  const auto* entries = coded.base->values<StringView>();
  Vector<uint32_t> order = countFrom(0, coded.base->size);
  std::ranges::sort(order, [=](uint32_t a, uint32_t b) { return entries[a] < entries[b]; });
  Vector<uint32_t> ranks(order.size());
  for (uint32_t rank = 0; rank < order.size(); ++rank) ranks[order[rank]] = rank;
  const ColumnPtr base =
      makeFlat(atomicType(TypeKind::Integer), std::move(ranks), coded.base->validity);
  return rebased(coded, base, coded.mayHaveNulls);
}

}  // namespace

void SortWords::addKey(const ColumnPtr& column, const ColumnStatistics& statistics,
                       const SortKey& key) {
  const bool nullable = statistics.mayHaveNulls && column->mayHaveNulls;
  if (column->isDictionaryCoded() && column->base->size <= column->size / 4) {
    addKey(ranksOf(*column), {nullable, Range{0, column->base->size}}, key);
    return;
  }
  const ColumnPtr flat = column->type->isNested() ? encodeOrdered(*column) : flatten(column);
  if (nullable) addField({Part::NullOrder, flat, true, 0, 1, 0}, !key.nullsFirst);
  const Type* type = flat->type;
  if (type->storage == Storage::View) {
    levels_.push_back({{}, 64, flat, key.descending});
  } else if (type->isWordInteger()) {
    const Range range = statistics.range.value_or(rangeOfType(type));
    if (range.count() <= 1) return;
    const auto bits = static_cast<int>(std::bit_width(static_cast<uint64_t>(range.count() - 1)));
    addField({Part::Number, flat, nullable, static_cast<uint64_t>(range.min), bits, 0},
             key.descending);
  } else {
    if (type->storage == Storage::Int128) {
      addField({Part::HighHalf, flat, nullable, 0, 64, 0}, key.descending);
    }
    addField({Part::Number, flat, nullable, 0, type->storage == Storage::Float ? 32 : 64, 0},
             key.descending);
  }
}

void SortWords::addField(Field field, bool reversed) {
  if (reversed) field.flip = UINT64_MAX >> (64 - field.bits);
  if (levels_.empty() || levels_.back().bits + field.bits > 64) levels_.emplace_back();
  levels_.back().bits += field.bits;
  levels_.back().fields.push_back(std::move(field));
}

void SortWords::fillField(const Field& field, std::span<SortEntry> entries) {
  const uint64_t* validity = field.mayHaveNulls ? field.flat->validity.get() : nullptr;
  const auto append = [&, bits = field.bits % 64, flip = field.flip](const auto& codeOf) {
    for (SortEntry& entry : entries) {
      const uint64_t code = isValid(validity, entry.row) ? codeOf(entry.row) : 0;
      entry.word = entry.word << bits | (code ^ flip);
    }
  };
  if (field.part == Part::NullOrder) {
    append([](uint32_t) -> uint64_t { return 1; });
    return;
  }
  visitNumber(field.flat->type, [&]<class T>(T) {
    append([values = field.flat->values<T>(), origin = field.origin,
            half = field.part == Part::HighHalf ? 64 : 0](uint32_t row) -> uint64_t {
      if constexpr (std::is_floating_point_v<T>) {
        return toOrdered<T>(values[row] + 0);
      } else if constexpr (std::is_same_v<T, Int128>) {
        return toOrdered(values[row]) >> half;
      } else {
        return static_cast<uint64_t>(values[row]) - origin;
      }
    });
  });
}

void SortWords::fill(Cursor cursor, std::span<SortEntry> entries) const {
  const Level& level = levels_[cursor.level];
  if (!level.strings) {
    for (SortEntry& entry : entries) entry.word = 0;
    for (const Field& field : level.fields) fillField(field, entries);
    return;
  }
  const auto* strings = level.strings->values<StringView>();
  const uint64_t* validity = level.strings->validity.get();
  const uint64_t flip = level.descending ? UINT64_MAX : 0;
  for (SortEntry& entry : entries) {
    const bool present = isValid(validity, entry.row);
    entry.word = (present ? wordOfString(strings[entry.row], cursor.depth) : 0) ^ flip;
  }
}

SortWords::Cursor SortWords::after(Cursor cursor, uint64_t word) const {
  const Level& level = levels_[cursor.level];
  const bool goesOn = level.strings && ((level.descending ? ~word : word) & 0xff) > kBytesPerWord;
  return goesOn ? Cursor{cursor.level, cursor.depth + kBytesPerWord} : Cursor{cursor.level + 1, 0};
}

}  // namespace firesteel
