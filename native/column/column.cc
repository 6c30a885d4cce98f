#include "column/column.h"

namespace firesteel {
namespace {

std::shared_ptr<Column> makeColumn(const Type* type, size_t size, Encoding encoding,
                                   bool mayHaveNulls) {
  checkRowCount(size);
  auto column = std::make_shared<Column>();
  column->type = type;
  column->size = static_cast<uint32_t>(size);
  column->encoding = encoding;
  column->mayHaveNulls = mayHaveNulls;
  return column;
}

}  // namespace

void checkRowCount(size_t size) {
  if (size > Column::kMaxRows) {
    failLimit("A sort, a join's smaller side or a batch of nested values holds " +
              std::to_string(size) + " rows, past the limit of " +
              std::to_string(Column::kMaxRows) + ".");
  }
}

Buffer<uint64_t> shareValidity(Bitmap bitmap) {
  return bitmap.empty() ? nullptr : std::move(bitmap).share();
}

ColumnPtr makeFlat(const Type* type, size_t size, Buffer<void> data, Buffer<uint64_t> validity,
                   HeapPtr heap) {
  auto column = makeColumn(type, size, Encoding::Flat, validity != nullptr);
  column->data = std::move(data);
  column->validity = std::move(validity);
  column->heap = std::move(heap);
  return column;
}

ColumnPtr makeNested(const Type* type, size_t size, Buffer<uint32_t> offsets,
                     std::vector<ColumnPtr> children, Buffer<uint64_t> validity) {
  for (const ColumnPtr& child : children) check(child->encoding == Encoding::Flat, "flat children");
  auto column = makeColumn(type, size, Encoding::Flat, validity != nullptr);
  column->data = std::move(offsets);
  column->validity = std::move(validity);
  column->children = std::move(children);
  return column;
}

ColumnPtr makeConstant(ColumnPtr row, size_t size) {
  check(row->encoding == Encoding::Flat && row->size == 1, "one flat row");
  auto column = makeColumn(row->type, size, Encoding::Constant, row->isNull(0));
  column->base = std::move(row);
  return column;
}

ColumnPtr makeIndexed(ColumnPtr base, Buffer<uint32_t> indices, size_t size, bool mayHaveNulls) {
  check(base->encoding == Encoding::Flat, "a flat base");
  auto column = makeColumn(base->type, size, Encoding::Indexed, mayHaveNulls && base->mayHaveNulls);
  column->data = std::move(indices);
  column->base = std::move(base);
  return column;
}

ColumnPtr rebased(const Column& indexed, ColumnPtr base, bool mayHaveNulls) {
  check(indexed.encoding == Encoding::Indexed, "an indexed column");
  return makeIndexed(std::move(base), {indexed.data, indexed.indices()}, indexed.size,
                     mayHaveNulls);
}

ColumnPtr makeNulls(const Type* type, size_t size) {
  Buffer<uint64_t> validity = shareValidity(filledBitmap(size, false));
  if (!type->isNested()) {
    return makeFlat(type, size, Vector<char>(size * type->width(), 0).share(), std::move(validity));
  }
  const bool isList = type->storage == Storage::List;
  std::vector<ColumnPtr> children;
  children.reserve(type->children.size());
  for (const Type* child : type->children) children.push_back(makeNulls(child, isList ? 0 : size));
  return makeNested(type, size, isList ? Vector<uint32_t>(size + 1, 0).share() : nullptr,
                    std::move(children), std::move(validity));
}

}  // namespace firesteel
