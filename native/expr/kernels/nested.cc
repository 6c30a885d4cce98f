// Making arrays, maps and structs, and taking values out of them. What a null row holds beneath it
// means nothing, so a value taken from there must come out null.
#include "column/column_builder.h"
#include "expr/assemble.h"
#include "expr/comparable.h"
#include "expr/kernels/arithmetic_errors.h"
#include "expr/kernels/registry.h"
#include "expr/row_kernel.h"
#include "expr/value_text.h"

namespace firesteel {
namespace {

/// Row after row, the values of the arguments `first`, `first + step`, …
ColumnPtr interleave(const Call& call, size_t first, size_t step) {
  const size_t count = call.args.size() / step;
  ColumnBuilder builder(call.type->children[first]);
  for (size_t i = 0; i < count; ++i) builder.append(*call.args[first + i * step]);
  const ColumnPtr all = builder.finish();
  Vector<uint32_t> order(all->size);
  for (size_t row = 0; row < call.size; ++row) {
    for (size_t i = 0; i < count; ++i) {
      order[row * count + i] = static_cast<uint32_t>(i * call.size + row);
    }
  }
  return gather(*all, order);
}

ColumnPtr makeLists(const Call& call, std::vector<ColumnPtr> children) {
  const size_t count = call.args.size() / children.size();
  Vector<uint32_t> offsets(call.size + 1);
  for (size_t row = 0; row <= call.size; ++row) offsets[row] = static_cast<uint32_t>(row * count);
  return makeNested(call.type, call.size, std::move(offsets).share(), std::move(children));
}

ColumnPtr runMakeArray(const Call& call) {
  return makeLists(call, {interleave(call, 0, 1)});
}

void checkKeys(const Call& call, const ColumnPtr& keys) {
  if (countNulls(keys->validity.get(), keys->size) > 0) {
    fail("NULL_MAP_KEY", "A map's key cannot be null. Filter out those rows, or use coalesce.");
  }
  const size_t count = call.args.size() / 2;
  const ColumnPtr atoms = comparable(keys);
  visitAtomic(atoms->type, [&]<class T>(T) {
    const T* values = atoms->values<T>();
    for (size_t key = 0; key < atoms->size; ++key) {
      for (size_t earlier = key - key % count; earlier < key; ++earlier) {
        if (!isEqual(values[earlier], values[key])) continue;
        fail("DUPLICATED_MAP_KEY", "The key " + describeValue(*keys, key, call.timeZone) +
                                       " is in one map twice. Give each key once.");
      }
    }
  });
}

/// As a key, -0.0 is kept as 0.0.
template <class T>
T withoutNegativeZero(T key) noexcept {
  return key + 0;
}

ColumnPtr runMakeMap(const Call& call) {
  ColumnPtr keys = interleave(call, 0, 2);
  checkKeys(call, keys);
  if (isFloating(keys->type)) {
    const Call step = call.step(keys->type, {&keys, 1});
    keys = keys->type->kind == TypeKind::Float ? kByRow<withoutNegativeZero<float>>(step)
                                               : kByRow<withoutNegativeZero<double>>(step);
  }
  return makeLists(call, {keys, interleave(call, 1, 2)});
}

ColumnPtr runMakeStruct(const Call& call) {
  std::vector<ColumnPtr> fields;
  for (const ColumnPtr& arg : call.args) fields.push_back(flatten(arg));
  return makeNested(call.type, call.size, nullptr, std::move(fields));
}

/// The arguments have the types of the result's children: once for a struct, else over and over.
template <TypeKind Kind, Kernel::Run Run>
std::optional<Kernel> bindMake(const Signature& signature) {
  if (!signature.returns(Kind)) return std::nullopt;
  const std::vector<const Type*>& children = signature.type->children;
  const size_t count = signature.args.size();
  if (Kind == TypeKind::Struct ? count != children.size() : count % children.size() != 0) {
    return std::nullopt;
  }
  for (size_t i = 0; i < count; ++i) {
    if (signature.argType(i) != children[i % children.size()]) return std::nullopt;
  }
  return Kernel{Run, Nulls::Never, Kind == TypeKind::Map};
}

ColumnPtr runGetField(const Call& call) {
  const Column& structs = *call.args[0];
  const ColumnPtr& field = structs.flat().children[call.args[1]->at<int32_t>(0)];
  if (structs.encoding == Encoding::Flat) return withNulls(field, structs.validity);
  Vector<uint32_t> positions(call.size);
  for (size_t row = 0; row < call.size; ++row) {
    positions[row] = structs.isNull(row) ? kNoPosition : structs.positionOf(row);
  }
  return gatherOrNull(*field, std::move(positions));
}

bool takesFrom(const Signature& signature, TypeKind container) {
  return signature.args.size() == 2 && signature.argType(0)->kind == container;
}

std::optional<Kernel> bindGetField(const Signature& signature) {
  if (!takesFrom(signature, TypeKind::Struct)) return std::nullopt;
  const Column* ordinal = signature.args[1]->literal();
  if (!ordinal || ordinal->type->kind != TypeKind::Integer) return std::nullopt;
  const std::vector<const Type*>& fields = signature.argType(0)->children;
  const auto index = static_cast<size_t>(ordinal->at<int32_t>(0));
  if (index >= fields.size() || fields[index] != signature.type) return std::nullopt;
  return Kernel{runGetField, Nulls::Added};
}

/// `find(row, first, end)` gives the wanted one of a list's elements, or `kNoPosition`.
ColumnPtr pickElements(const Call& call, FunctionRef<uint32_t(size_t, uint32_t, uint32_t)> find) {
  const Column& lists = *call.args[0];
  Vector<uint32_t> positions(call.size, kNoPosition);
  for (size_t row = 0; row < call.size; ++row) {
    if (lists.isNull(row) || call.args[1]->isNull(row)) continue;
    const uint32_t* bounds = lists.flat().offsets() + lists.positionOf(row);
    positions[row] = find(row, bounds[0], bounds[1]);
  }
  return gatherOrNull(*lists.flat().children.back(), std::move(positions));
}

ColumnPtr runGetItem(const Call& call) {
  return pickElements(call, [&](size_t row, uint32_t first, uint32_t end) {
    const int64_t index = call.args[1]->at<int32_t>(row);
    if (index >= 0 && index < end - first) return first + static_cast<uint32_t>(index);
    if (!call.raises()) return kNoPosition;
    fail("INVALID_ARRAY_INDEX", "The index " + std::to_string(index) +
                                    " is out of bounds for an array of size " +
                                    std::to_string(end - first) + ". " + ansiAdvice("get()"));
  });
}

std::optional<Kernel> bindGetItem(const Signature& signature) {
  const bool fits = takesFrom(signature, TypeKind::Array) &&
                    signature.argType(0)->children[0] == signature.type &&
                    signature.argType(1)->kind == TypeKind::Integer;
  return fits ? std::optional(Kernel{runGetItem, Nulls::Added, signature.raises()}) : std::nullopt;
}

ColumnPtr runMapLookup(const Call& call) {
  // Nested keys are encoded to be compared, and only those of this batch's rows should be.
  const bool hasNestedKeys = call.args[1]->type->isNested();
  const std::array args{hasNestedKeys ? flatten(call.args[0]) : call.args[0],
                        comparable(call.args[1])};
  const ColumnPtr keys = comparable(args[0]->flat().children[0]);
  return visitAtomic(keys->type, [&]<class T>(T) {
    return pickElements(call.step(call.type, args), [&](size_t row, uint32_t first, uint32_t end) {
      for (uint32_t entry = first; entry < end; ++entry) {
        if (isEqual(keys->values<T>()[entry], args[1]->at<T>(row))) return entry;
      }
      return kNoPosition;
    });
  });
}

std::optional<Kernel> bindMapLookup(const Signature& signature) {
  const bool fits = takesFrom(signature, TypeKind::Map) &&
                    signature.argType(0)->children[0] == signature.argType(1) &&
                    signature.argType(0)->children[1] == signature.type;
  return fits ? std::optional(Kernel{runMapLookup, Nulls::Added}) : std::nullopt;
}

int32_t size(Cell list) noexcept {
  const uint32_t* bounds = list.flat.offsets() + list.position;
  return static_cast<int32_t>(bounds[1] - bounds[0]);
}

std::optional<Kernel> bindSize(const Signature& signature) {
  const bool isList = !signature.args.empty() && signature.argType(0)->storage == Storage::List;
  return isList ? rowKernel<size>(signature) : std::nullopt;
}

constexpr KernelEntry kKernels[] = {
    {"make_array", bindMake<TypeKind::Array, runMakeArray>},
    {"make_map", bindMake<TypeKind::Map, runMakeMap>},
    {"make_struct", bindMake<TypeKind::Struct, runMakeStruct>},
    {"get_field", bindGetField},
    {"get_item", bindGetItem},
    {"map_lookup", bindMapLookup},
    {"size", bindSize},
};

}  // namespace

KernelTable nestedKernels() {
  return kKernels;
}

}  // namespace firesteel
