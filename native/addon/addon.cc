// The addon's exports, as `ts/backend/local/addon-api.ts` declares them.
#include "addon/conversion.h"
#include "addon/script_query.h"
#include "runtime/counters.h"

namespace firesteel {
namespace {

Napi::Value collectBlocking(const Napi::CallbackInfo& info) {
  const auto execution = Execution::start(std::make_shared<Query>(applySettings(readSpec(info[1]))),
                                          readSpec(info[0]), Execution::Goal::Batches, [] {});
  Spec::List batches;
  for (auto progress = execution->await(); !progress.ended; progress = execution->await()) {
    std::ranges::move(progress.batches, std::back_inserter(batches));
  }
  return toJavaScript(info.Env(), Spec(std::move(batches)));
}

Napi::Value memoryInUse(const Napi::CallbackInfo& info) {
  Napi::Object result = Napi::Object::New(info.Env());
  result.Set("used", static_cast<double>(memory::used()));
  result.Set("peak", static_cast<double>(memory::peak()));
  return result;
}

Napi::Value counters(const Napi::CallbackInfo& info) {
  Napi::Object result = Napi::Object::New(info.Env());
  for (const auto& [name, count] : eventCounts()) result.Set(name, static_cast<double>(count));
  return result;
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  const auto add = [&](const char* name, auto body) {
    const auto function = [body](const Napi::CallbackInfo& info) {
      return guarded(info.Env(), [&] { return body(info); });
    };
    exports.Set(name, Napi::Function::New(env, function, name));
  };
  const auto starter = [mailbox = Mailbox::create(env)](Execution::Goal goal) {
    return [=](const Napi::CallbackInfo& info) { return ScriptQuery::start(info, mailbox, goal); };
  };
  add("stream", starter(Execution::Goal::Batches));
  add("materialize", starter(Execution::Goal::Table));
  add("collectBlocking", collectBlocking);
  add("memory", memoryInUse);
  add("counters", counters);
  return exports;
}

}  // namespace

NODE_API_MODULE(firesteel, initialize)

}  // namespace firesteel
