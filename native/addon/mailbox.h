// The way from the engine's threads to one JavaScript thread. There is one for each environment
// (the main thread, each worker), and the addon keeps no JavaScript state outside it.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "addon/node_api_cpp.h"

namespace firesteel {

class Mailbox {
 public:
  /// It may be destroyed on any thread without having run, so it must own nothing of JavaScript's.
  using Letter = std::function<void(Napi::Env)>;

  static std::shared_ptr<Mailbox> create(Napi::Env env);

  /// From any thread. Does nothing once the environment has ended.
  void post(Letter letter);

  /// Keeps `awaited` and the process alive until `release`. On the JavaScript thread, as is the
  /// rest.
  void hold(Napi::Env env, std::shared_ptr<void> awaited);
  void release(Napi::Env env, const void* awaited);

  /// Tells V8 how much the engine holds, so that it collects dropped tables and results in time.
  void reportMemory(Napi::Env env);

 private:
  static void open(napi_env env, napi_value function, void* context, void* data);
  void close();

  std::mutex mutex_;
  napi_threadsafe_function doorbell_ = nullptr;
  std::vector<Letter> letters_;

  std::unordered_map<const void*, std::shared_ptr<void>> held_;
  int64_t reportedBytes_ = 0;
};

}  // namespace firesteel
