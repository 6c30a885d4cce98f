// A running query as JavaScript sees it: an `EngineQuery`. Only the JavaScript thread touches it;
// the engine's threads hold it weakly, so a query that the program has dropped is cancelled.
#pragma once

#include "addon/mailbox.h"
#include "plan/execution.h"

namespace firesteel {

class ScriptQuery : public std::enable_shared_from_this<ScriptQuery> {
 public:
  static Napi::Object start(const Napi::CallbackInfo& info, std::shared_ptr<Mailbox> mailbox,
                            Execution::Goal goal);

  ScriptQuery(std::shared_ptr<Mailbox> mailbox, std::shared_ptr<Query> query)
      : mailbox_(std::move(mailbox)), query_(std::move(query)) {}
  ScriptQuery(const ScriptQuery&) = delete;
  ScriptQuery& operator=(const ScriptQuery&) = delete;
  ~ScriptQuery() { query_->cancel(); }

 private:
  struct Reply;

  Napi::Value next(Napi::Env env);
  void cancel(Napi::Env env);
  /// Settles the pending promise, if there is one and the query has something for it.
  void settle(Napi::Env env);
  std::optional<Napi::Value> pollResult(Napi::Env env);
  std::function<void()> waker();

  Spec addCallback(const Napi::Function& function);
  void call(Napi::Env env, size_t callback, const Spec& input, const std::shared_ptr<Reply>& reply);

  std::shared_ptr<Mailbox> mailbox_;
  std::shared_ptr<Query> query_;
  /// Null once cancelled.
  std::shared_ptr<Execution> execution_;
  std::optional<Napi::Promise::Deferred> pending_;
  std::vector<Napi::FunctionReference> callbacks_;
};

}  // namespace firesteel
