#include "plan/column_data.h"

namespace firesteel {
namespace {

Buffer<uint64_t> importValidity(const Spec& data, size_t size) {
  if (!data.has("validity") || size == 0) return nullptr;
  const Spec::Bytes& bytes = data["validity"].bytes();
  check(bytes.size >= (size + 7) / 8, "a validity bit for every row");
  Bitmap validity = filledBitmap(size, true);
  std::memcpy(validity.data(), bytes.data.get(), (size + 7) / 8);
  return countNulls(validity.data(), size) > 0 ? shareValidity(std::move(validity)) : nullptr;
}

Buffer<uint32_t> importOffsets(const Spec& data, size_t size, size_t limit) {
  const Spec::Bytes& bytes = data["offsets"].bytes();
  check(bytes.size >= (size + 1) * sizeof(uint32_t), "an offset for every row");
  const std::span offsets(reinterpret_cast<const uint32_t*>(bytes.data.get()), size + 1);
  check(std::ranges::is_sorted(offsets) && offsets.back() <= limit, "offsets within the values");
  return {bytes.data, offsets.data()};
}

ColumnPtr importStrings(const Spec& data, const Type* type, size_t size,
                        Buffer<uint64_t> validity) {
  const Spec::Bytes& bytes = data["values"].bytes();
  const Buffer<uint32_t> offsets = importOffsets(data, size, bytes.size);
  auto heap = std::make_shared<StringHeap>();
  Vector<StringView> views(size);
  for (size_t row = 0; row < size; ++row) {
    const uint32_t first = offsets.get()[row];
    views[row] =
        heap->add(std::string_view(bytes.data.get() + first, offsets.get()[row + 1] - first));
  }
  return makeFlat(type, std::move(views), std::move(validity), heap->bytes() > 0 ? heap : nullptr);
}

ColumnPtr importNested(const Spec& data, const Type* type, size_t size, Buffer<uint64_t> validity) {
  const Spec::List& parts = data["children"].list();
  check(parts.size() == type->children.size(), "the children that the type has");
  const bool isList = type->storage == Storage::List;
  std::vector<ColumnPtr> children;
  for (size_t i = 0; i < parts.size(); ++i) {
    children.push_back(importColumn(parts[i], type->children[i]));
    check(children[i]->size == (isList ? children[0]->size : size), "children of one length");
  }
  Buffer<uint32_t> offsets = isList ? importOffsets(data, size, children[0]->size) : nullptr;
  return makeNested(type, size, std::move(offsets), std::move(children), std::move(validity));
}

}  // namespace

ColumnPtr importColumn(const Spec& data, const Type* type) {
  const size_t size = data["length"].count();
  checkRowCount(size);
  if (type->kind == TypeKind::Null) return makeNulls(type, size);
  Buffer<uint64_t> validity = importValidity(data, size);
  if (type->isNested()) return importNested(data, type, size, std::move(validity));
  if (type->storage == Storage::View) return importStrings(data, type, size, std::move(validity));
  const Spec::Bytes& bytes = data["values"].bytes();
  check(bytes.size >= size * type->width(), "a value for every row");
  if (type->kind == TypeKind::Boolean) {
    check(std::ranges::all_of(std::span(bytes.data.get(), size),
                              [](char byte) { return byte == 0 || byte == 1; }),
          "booleans of 0 or 1");
  }
  return makeFlat(type, size, bytes.data, std::move(validity));
}

Batch importBatch(const Spec& data, std::span<const Type* const> types) {
  const Spec::List& columns = data["columns"].list();
  check(columns.size() == types.size(), "a column for every type");
  checkRowCount(data["length"].count());
  Batch batch{static_cast<uint32_t>(data["length"].count())};
  for (size_t i = 0; i < types.size(); ++i) {
    batch.columns.push_back(importColumn(columns[i], types[i]));
    check(batch.columns[i]->size == batch.size, "columns as long as their batch");
  }
  return batch;
}

}  // namespace firesteel
