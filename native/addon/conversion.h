// JavaScript values to and from the engine's plain trees, tables and errors.
#pragma once

#include "addon/node_api_cpp.h"
#include "ops/table.h"
#include "plan/spec.h"
#include "runtime/function_ref.h"

namespace firesteel {

/// Gives what the engine holds in place of a function.
using ReadFunction = FunctionRef<Spec(const Napi::Function&)>;

/// A deep copy, typed arrays included. `null` and `undefined` are both absent.
Spec readSpec(const Napi::Value& value, ReadFunction readFunction);
/// The same of data that holds no function.
Spec readSpec(const Napi::Value& value);

/// Large buffers are shared, not copied.
Napi::Value toJavaScript(Napi::Env env, const Spec& spec);

/// An `EngineTable`, which `readSpec` knows again. `onRelease` runs when it is released by hand.
Napi::Object tableObject(Napi::Env env, TablePtr table, std::function<void(Napi::Env)> onRelease);

/// The exception that is being handled, as an `EngineError` unless it came from JavaScript.
Napi::Error currentJavaScriptError(Napi::Env env);

/// Runs the body of an exported function, from which no C++ exception may escape.
template <class Body>
Napi::Value guarded(Napi::Env env, const Body& body) {
  try {
    return body();
  } catch (...) {
    throw currentJavaScriptError(env);
  }
}

}  // namespace firesteel
