#include "addon/conversion.h"

namespace firesteel {
namespace {

constexpr napi_type_tag kTableTag{0x6669726573746565, 0x6c7461626c650001};

/// Far past any real plan, and well within the stack of the engine's threads.
constexpr int kMaxDepth = 6000;

/// Below this a copy costs less than a finalizer.
constexpr size_t kShareFromBytes = 256;

/// Keeps its own stack, since the caller may have left little of the thread's.
class SpecReader {
 public:
  explicit SpecReader(ReadFunction readFunction) : readFunction_(readFunction) {}

  Spec readWhole(const Napi::Value& value) {
    Spec whole = read(value);
    while (!unread_.empty()) {
      const Unread next = unread_.back();
      unread_.pop_back();
      depth_ = next.depth;
      *next.place = read(next.value);
    }
    return whole;
  }

 private:
  struct Unread {
    Napi::Value value;
    /// An element of a vector, which keeps its address when the vector is moved.
    Spec* place;
    int depth;
  };

  /// Leaves the members of a list or an object in `unread_`.
  Spec read(const Napi::Value& value) {
    switch (value.Type()) {
      case napi_boolean:
        return Spec(value.As<Napi::Boolean>().Value());
      case napi_number:
        return Spec(value.As<Napi::Number>().DoubleValue());
      case napi_string:
        return Spec(value.As<Napi::String>().Utf8Value());
      case napi_bigint:
        return readBigInt(value.As<Napi::BigInt>());
      case napi_function:
        return readFunction_(value.As<Napi::Function>());
      case napi_object:
        return readObject(value.As<Napi::Object>());
      default:
        return {};
    }
  }

  static Spec readBigInt(const Napi::BigInt& value) {
    bool lossless = false;
    const int64_t integer = value.Int64Value(&lossless);
    check(lossless, "an integer of 64 bits in the plan");
    return Spec(integer);
  }

  static Spec readBytes(const Napi::TypedArray& array) {
    void* data = nullptr;
    napi_get_typedarray_info(array.Env(), array, nullptr, nullptr, &data, nullptr, nullptr);
    const std::span bytes(static_cast<const char*>(data), array.ByteLength());
    return Spec(Spec::Bytes{Vector<char>(bytes).share(), bytes.size()});
  }

  static Spec readTable(const Napi::Object& object) {
    void* wrapped = nullptr;
    napi_unwrap(object.Env(), object, &wrapped);
    const TablePtr& table = **static_cast<std::shared_ptr<TablePtr>*>(wrapped);
    check(table != nullptr, "a table that has not been released");
    return Spec(Spec::Handle{table});
  }

  Spec readObject(const Napi::Object& object) {
    if (object.IsTypedArray()) return readBytes(object.As<Napi::TypedArray>());
    if (++depth_ > kMaxDepth) {
      failLimit("The query is nested more than " + std::to_string(kMaxDepth) + " levels deep.");
    }
    if (object.IsArray()) return readList(object.As<Napi::Array>());
    return object.CheckTypeTag(&kTableTag) ? readTable(object) : readMembers(object);
  }

  Spec readList(const Napi::Array& array) {
    Spec::List items(array.Length());
    for (uint32_t i = 0; i < items.size(); ++i)
      unread_.push_back({array.Get(i), &items[i], depth_});
    return Spec(std::move(items));
  }

  Spec readMembers(const Napi::Object& object) {
    const Napi::Array names = object.GetPropertyNames();
    Spec::Object members{{}, Spec::List(names.Length())};
    for (uint32_t i = 0; i < members.values.size(); ++i) {
      const Napi::Value name = names.Get(i);
      members.names.push_back(name.As<Napi::String>().Utf8Value());
      unread_.push_back({object.Get(name), &members.values[i], depth_});
    }
    return Spec(std::move(members));
  }

  std::vector<Unread> unread_;
  ReadFunction readFunction_;
  int depth_ = 0;
};

Napi::ArrayBuffer arrayBufferOf(Napi::Env env, const Spec::Bytes& bytes) {
  if (bytes.size >= kShareFromBytes) {
    auto owner = std::make_unique<Buffer<char>>(bytes.data);
    const auto finalize = [](napi_env, void*, void* hint) {
      const std::unique_ptr<Buffer<char>> released(static_cast<Buffer<char>*>(hint));
    };
    napi_value shared = nullptr;
    // Some hosts, such as Electron, allow no external buffers.
    if (napi_create_external_arraybuffer(env, const_cast<char*>(bytes.data.get()), bytes.size,
                                         finalize, owner.get(), &shared) == napi_ok) {
      std::ignore = owner.release();
      return {env, shared};
    }
  }
  Napi::ArrayBuffer copy = Napi::ArrayBuffer::New(env, bytes.size);
  if (bytes.size > 0) std::memcpy(copy.Data(), bytes.data.get(), bytes.size);
  return copy;
}

Napi::Value typedArrayOf(Napi::Env env, const Spec::Bytes& bytes) {
  const Napi::ArrayBuffer buffer = arrayBufferOf(env, bytes);
  using enum Spec::Bytes::Element;
  if (bytes.element == Int32) return Napi::Int32Array::New(env, bytes.size / 4, buffer, 0);
  if (bytes.element == Uint32) return Napi::Uint32Array::New(env, bytes.size / 4, buffer, 0);
  return Napi::Uint8Array::New(env, bytes.size, buffer, 0);
}

Spec statisticsOf(const Table& table) {
  Spec::List columns;
  for (size_t i = 0; i < table.shape.types.size(); ++i) {
    const ColumnStatistics& statistics = table.shape.statistics[i];
    Spec& column = columns.emplace_back(Spec::Object{});
    column.add("nulls", Spec(static_cast<double>(table.nullCounts[i])));
    column.add("distinct", Spec(statistics.distinct.value_or(0)));
    if (!statistics.range || statistics.range->isEmpty()) continue;
    column.add("min", Spec(statistics.range->min));
    column.add("max", Spec(statistics.range->max));
  }
  return Spec(std::move(columns));
}

}  // namespace

Spec readSpec(const Napi::Value& value, ReadFunction readFunction) {
  return SpecReader(readFunction).readWhole(value);
}

Spec readSpec(const Napi::Value& value) {
  return readSpec(value,
                  [](const Napi::Function&) -> Spec { failInternal("a misplaced callback"); });
}

Napi::Value toJavaScript(Napi::Env env, const Spec& spec) {
  const Spec::Value& value = spec.value();
  if (const auto* number = std::get_if<double>(&value)) return Napi::Number::New(env, *number);
  if (const auto* integer = std::get_if<int64_t>(&value)) return Napi::BigInt::New(env, *integer);
  if (const auto* bytes = std::get_if<Spec::Bytes>(&value)) return typedArrayOf(env, *bytes);
  if (const auto* members = std::get_if<Spec::Object>(&value)) {
    Napi::Object object = Napi::Object::New(env);
    for (size_t i = 0; i < members->names.size(); ++i) {
      object.Set(members->names[i], toJavaScript(env, members->values[i]));
    }
    return object;
  }
  const Spec::List& items = spec.list();
  Napi::Array array = Napi::Array::New(env, items.size());
  for (uint32_t i = 0; i < items.size(); ++i) array.Set(i, toJavaScript(env, items[i]));
  return array;
}

Napi::Object tableObject(Napi::Env env, TablePtr table, std::function<void(Napi::Env)> onRelease) {
  Napi::Object object = Napi::Object::New(env);
  object.Set("rows", static_cast<double>(table->rows()));
  object.Set("bytes", static_cast<double>(table->bytes()));
  object.Set("statistics", toJavaScript(env, statisticsOf(*table)));
  using Slot = std::shared_ptr<TablePtr>;
  const Slot slot = std::make_shared<TablePtr>(std::move(table));
  const auto release = [slot, onRelease = std::move(onRelease)](const Napi::CallbackInfo& info) {
    slot->reset();
    onRelease(info.Env());
  };
  object.Set("release", Napi::Function::New(env, release));
  auto wrapped = std::make_unique<Slot>(slot);
  const auto finalize = [](napi_env, void* data, void*) {
    const std::unique_ptr<Slot> released(static_cast<Slot*>(data));
  };
  if (napi_wrap(env, object, wrapped.get(), finalize, nullptr, nullptr) != napi_ok) {
    throw Napi::Error::New(env);
  }
  std::ignore = wrapped.release();
  object.TypeTag(&kTableTag);
  return object;
}

Napi::Error currentJavaScriptError(Napi::Env env) {
  try {
    throw;
  } catch (const Napi::Error& error) {
    return error;
  } catch (...) {
    const Error error = currentError();
    Napi::Error result = Napi::Error::New(env, error.message);
    result.Set("condition", error.condition);
    if (!error.context.empty()) result.Set("context", error.context);
    return result;
  }
}

}  // namespace firesteel
