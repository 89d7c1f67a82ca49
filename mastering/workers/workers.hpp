// Work spread over threads, with results taken in order so that they never depend on the threads.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <deque>
#include <filesystem>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <string_view>
#include <thread>
#include <vector>

namespace twoseek::mastering {

// What mastering may use. None of it changes the image.
struct Resources {
  std::uint64_t memory = 1 << 30;
  unsigned threads = 1;
  std::filesystem::path temp;
};

// Lowers them to what a limit such as `ulimit -v` leaves, and fits malloc to them.
Resources within_address_space(Resources resources);

// Told how far a stage has come.
using Progress = std::function<void(std::string_view stage, std::uint64_t done, std::uint64_t total)>;

// Goes on with fewer threads if the system refuses some. With one thread asked for, or none granted, a job
// runs at once on the caller's.
class Workers {
 public:
  explicit Workers(unsigned threads);
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  void run(std::function<void()> job);
  std::size_t size() const { return threads_.size(); }

 private:
  void work();

  std::mutex mutex_;
  std::condition_variable wake_;
  std::deque<std::function<void()>> jobs_;
  bool stopping_ = false;
  std::vector<std::thread> threads_;
};

// Runs tasks on the workers and hands each result, or exception, to the submitting thread in the order
// submitted. Only a few tasks are under way at once, which bounds memory.
template <class Result>
class InOrder {
 public:
  InOrder(Workers& workers, std::size_t tasks_per_thread, std::function<void(Result)> take)
      : workers_(workers), window_(tasks_per_thread * workers.size()), take_(std::move(take)) {}
  InOrder(const InOrder&) = delete;
  InOrder& operator=(const InOrder&) = delete;

  // Tasks may refer to the caller's variables, so none may outlive a failure.
  ~InOrder() {
    for (const std::future<Result>& result : results_) result.wait();
  }

  template <class Task>
  void submit(Task task) {
    auto job = std::make_shared<std::packaged_task<Result()>>(std::move(task));
    results_.push_back(job->get_future());
    workers_.run([job] { (*job)(); });
    take_until(window_);
  }

  void finish() { take_until(0); }

 private:
  void take_until(std::size_t left) {
    while (results_.size() > left) {
      std::future<Result> result = std::move(results_.front());
      results_.pop_front();
      take_(result.get());
    }
  }

  Workers& workers_;
  std::size_t window_;
  std::function<void(Result)> take_;
  std::deque<std::future<Result>> results_;
};

// Calls job(0) to job(count - 1) on the workers, and waits for them all.
template <class Job>
void for_each_on(Workers& workers, std::size_t count, const Job& job) {
  InOrder<bool> jobs(workers, 16, [](bool /*done*/) {});
  for (std::size_t number = 0; number < count; ++number) {
    jobs.submit([&job, number] {
      job(number);
      return true;
    });
  }
  jobs.finish();
}

}  // namespace twoseek::mastering
